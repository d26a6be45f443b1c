"""The statements of the language, and the switches that the core itself reads."""

from reduce_py.analysis import arithmetic, assignment, calls, coercion, conditions, control, loops
from reduce_py.context.kinds import COMMAND, KEYWORD
from reduce_py.packages import Package
from reduce_py.syntax import statements

_ANALYSERS = (arithmetic, assignment, calls, coercion, conditions, control, loops)

PACKAGE = Package("language", __doc__, parts=[module.FORMS for module in _ANALYSERS])
PACKAGE.declare_all(KEYWORD, statements.KEYWORDS)
PACKAGE.declare_all(COMMAND, statements.COMMANDS)
PACKAGE.variable("ws", 0)

PACKAGE.switch("evallhseqp", True, "Evaluate the left side of an equation too.")
PACKAGE.switch("msg", True, "Show warnings.")
PACKAGE.switch("output", True, "Print the results of statements.")
PACKAGE.switch("echo", False, "Print each statement, with the comments before it, as it is read.")
PACKAGE.switch("errcont", False, "Go on with the next statement after an error.")
PACKAGE.switch("nat", True, "Print in two dimensions; when off, print what can be read back.")
PACKAGE.switch("allfac", True, "Take a common monomial out of a sum.")
PACKAGE.switch("div", False, "Divide the numbers and powers of a denominator into each term.")
PACKAGE.switch("rat", False, "Give each group of `factor` its own denominator.")
PACKAGE.switch(
    "pri", True, "When off, ignore the display switches and print by powers of each kernel."
)
PACKAGE.switch("ratpri", True, "Draw a fraction with a bar.")
PACKAGE.switch("revpri", False, "Print every sum last term first.")
PACKAGE.switch("list", False, "Start a new line for each term.")
PACKAGE.switch("nero", False, "Print nothing for a result that is 0.")
PACKAGE.switch("period", True, "Write integers as reals in Fortran.")
PACKAGE.switch("tracerules", False, "Report each rule that fires, on standard error.")
PACKAGE.switch(
    "ideal", False, "Let power, product and sum rules without free variables form an ideal."
)
PACKAGE.switch("rulesfirst", False, "Try the user's rules for + - * / ^ before the system's own.")
PACKAGE.switch(
    "internal",
    True,
    "Give + - * / ^ their algebra; when off, only the user's rules apply.",
    affects_values=True,
)

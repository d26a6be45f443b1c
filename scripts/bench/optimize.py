"""Count the operations that `optimize` leaves, beside SymPy's `cse`, and time both.

    python -m scripts.bench.optimize [REDUCE-COMMAND]

With a command that runs a file in REDUCE and prints its output, REDUCE's `optimize` is counted too.
Every result is read back by SymPy and counted alike: a power costs the multiplications that
repeated squaring takes, and a sign costs nothing.
"""

import subprocess
import sys
import tempfile
import time

import sympy

from reduce_py import Session

PROBLEMS = {
    "six terms": "{a^2*b^2 + 10*a^2*m^6 + a^2*m^2 + 2*a*b*m^4 + 2*b^2*m^6 + b^2*m^2}",
    "three rotations": """begin scalar r; r := mat((cos u, -sin u, 0), (sin u, cos u, 0), (0, 0, 1))
        *mat((1, 0, 0), (0, cos v, -sin v), (0, sin v, cos v))
        *mat((cos w, -sin w, 0), (sin w, cos w, 0), (0, 0, 1))*mat((x), (y), (z));
        return for j := 1:3 collect r(j,1) end""",
    "Jacobian": """for each f in {x*y/(1 + x^2 + z^2), exp(x*y)*sin(z + x), (x + y + z)^3/y}
        join for each v in {x, y, z} collect df(f, v)""",
    "determinant": """begin scalar m; m := mat((a,b,c,d), (f,g,h,j), (k,l,n,o), (p,q,r,s));
        return {det m} end""",
    "inverse": """begin scalar m; m := 1/mat((a,b,c), (b,d,f), (c,f,g));
        return for j := 1:3 join for k := j:3 collect m(j,k) end""",
    "resultant": "{resultant(a*x^4 + b*x^3 + c*x^2 + d*x + f, p*x^3 + q*x^2 + r*x + s, x)}",
    "linear sums": "{a + b + c + d, a + b - c + 2*f, 3*a + 3*b + d - f, c + d + 2*f + a}",
    "dense": "{(x + 2*y - z + 1)^6 + (x - y)^5*z}",
    "5,000 terms": "{(a + 2*b - c + d + 1)^16 + (a - b + 3*f)^16 + a*f}",
}


def operations(expressions):
    total = 0
    for expression in expressions:
        for part in sympy.preorder_traversal(expression):
            if part.is_Add or part.is_Mul:
                total += sum(not (part.is_Mul and arg == -1) for arg in part.args) - 1
            elif part.is_Pow and part.exp.is_Integer:
                power = abs(int(part.exp))
                total += power.bit_length() + power.bit_count() - 2
            else:
                total += bool(part.args)
    return total


def right_sides(text):
    """Read assignments that `off nat` has written, and keep their shapes."""
    statements = "".join(text.split()).replace("e**", "E**").split("$")
    sides = [statement.split(":=")[1] for statement in statements if ":=" in statement]
    return [sympy.parse_expr(side, evaluate=False) for side in sides]


def script_of(problem):
    """Return a script that optimizes a problem's expressions, and those expressions."""
    session = Session()
    values = list(session.eval(problem))
    places = range(1, len(values) + 1)
    named = "".join(f"item{at} := part(items, {at})$" for at in places)
    items = ", ".join(f"y{at} :=: item{at}" for at in places)
    script = (
        f"items := {problem}$ {named} load_package scope; off nat; optimize {{{items}}} iname tt;"
    )
    return script, [value.to_sympy() for value in values]


def by_us(script):
    return operations(right_sides(Session().run(script)))


def by_cse(expressions):
    definitions, results = sympy.cse(expressions)
    return operations([value for _, value in definitions] + results)


def by_reduce(command, script):
    with tempfile.NamedTemporaryFile("w", suffix=".red") as file:
        file.write(script)
        file.flush()
        run = subprocess.run([command, file.name], capture_output=True, text=True, check=False)
    return "fails" if run.returncode else operations(right_sides(run.stdout))


def timed(function, *arguments):
    start = time.process_time()
    return f"{function(*arguments)} in {time.process_time() - start:.2f} s"


def main(command=None):
    for name, problem in PROBLEMS.items():
        script, expressions = script_of(problem)
        counts = {
            "input": operations(expressions),
            "optimize": timed(by_us, script),
            "cse": timed(by_cse, expressions),
        }
        counts |= {"REDUCE": by_reduce(command, script)} if command else {}
        print(f"{name:16}", *[f"{who}: {count!s:18}" for who, count in counts.items()], flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])

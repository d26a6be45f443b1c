"""What a session has declared about its space, and the degrees of kernels that follow from it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from attrs import Factory, define

from modes.arithmetic import EXACT, is_scalar
from modes.errors import ReduceError
from modes.kernel import Kernel, is_call
from modes.matrix import Matrix
from modes.value import Scalar, Value, checked
from reduce_py.engine import Engine

WEDGE, D, HODGE, PARTIAL, INNER, LIE = "wedge", "d", "hodge", "partdf", "innerprod", "liedf"
OPERATIONS = (WEDGE, D, HODGE, PARTIAL, INNER, LIE)
"""The heads of the formal kernels. They are REDUCE's, since they decide the order of printing."""

VECTOR = -1


class Index(NamedTuple):
    name: str
    is_up: bool


Indices: TypeAlias = tuple[Index, ...]
Permutation: TypeAlias = tuple[int, ...]


@define
class Tensor:
    """An indexed name. `home` has the positions of the indices in which it is kept."""

    degree: Value
    home: tuple[bool, ...]
    symmetries: dict[Permutation, int] = Factory(dict)
    """The permutations that generate its symmetries, each with the sign that it brings."""
    is_volume: bool = False


class Stored:
    """A matrix that follows later assignments and rules, as a variable's value would."""

    def __init__(self, engine: Engine, matrix: Value) -> None:
        self._engine = engine
        self._stored = self._fresh = checked(Matrix, engine.settle(matrix))
        self._moment = engine.clock.now

    def __getitem__(self, row: int) -> Sequence[Value]:
        if self._moment is not self._engine.clock.now:
            self._fresh = checked(Matrix, self._engine.idempotency.fresh(self._stored))
            self._moment = self._engine.clock.now
        return self._fresh.rows[row]


@define(eq=False)
class Coframe:
    """Each form of the `basis` is its row of `parts` times the `generators`, such as `d x`."""

    indices: Sequence[str]
    basis: Sequence[Kernel]
    generators: Sequence[Kernel]
    parts: Stored
    inverse_parts: Stored
    metric: Stored
    inverse_metric: Stored
    determinant: Value
    vectors: Sequence[Kernel] = ()
    """The dual frame, once it has a name."""
    derivatives: dict[Kernel, tuple[object, Value]] = Factory(dict)
    """The exterior derivative of each basis form, with what it was computed from."""

    @property
    def is_diagonal(self) -> bool:
        places = range(len(self.basis))
        return all(self.metric[j][k] == 0 for j in places for k in places if j != k)

    def in_basis(self, engine: Engine, generator: Kernel) -> Value:
        return combination(engine, self.inverse_parts[self.generators.index(generator)], self.basis)


def combination(engine: Engine, numbers: Sequence[Value], items: Sequence[Value]) -> Value:
    pairs = zip(numbers, items, strict=True)
    return engine.arithmetic.total(engine.arithmetic.times(a, b) for a, b in pairs if a != 0)


class Space:
    def __init__(self) -> None:
        self.dimension: Value = Kernel("dim")
        self.degrees: dict[str, Value] = {}
        self.tensors: dict[tuple[str, int], Tensor] = {}
        """By name and number of indices."""
        self.indexed_names: set[str] = set()
        self.domains: dict[str, Sequence[Kernel]] = {}
        self.range: Sequence[str] = ()
        self.ranges: dict[str, Sequence[str]] = {}
        """For the dummies that have a range of their own."""
        self.unsummed: set[str] = set()
        self.unexpanded: set[str] = set()
        self.first_factors: list[Kernel] = []
        self.coframe: Coframe | None = None
        self.edition = 0
        self.dummies: dict[Kernel, Indices] = {}
        """What `dummies_in` has found since the last declaration."""
        self.components: dict[tuple[str, Indices], Value] | None = None
        """Those that have been read in the sum that is being taken, if one is."""

    def resume(self, engine: Engine) -> None:
        """Give the indexed names of an unpickled session their meanings again."""
        from reduce_py.packages.excalc.names import make_indexed, watch_names

        names, self.indexed_names = self.indexed_names, set()
        for name in sorted(names):
            operator = engine.environment.operator(name)
            if any(name == declared for declared, _ in self.tensors):
                properties = set(operator.properties)
                make_indexed(engine, name)
                operator.properties |= properties
        if self.coframe:
            self.coframe.derivatives.clear()
        watch_names(engine)

    def remember_components(self, engine: Engine) -> None:
        """Read each component only once, until the journal's present span ends."""
        if self.components is None:
            engine.journal.record(lambda: setattr(self, "components", None))
            self.components = {}

    def declared(self, engine: Engine, names: Sequence[str] | None = None) -> None:
        """Note that something has been declared about these names, or about all."""
        self.edition += 1
        self.dummies.clear()
        engine.changed(names, in_meaning=True)

    def place_of(self, index: Index) -> int:
        """Return where an index comes in the range; any other comes last."""
        return self.range.index(index.name) if index.name in self.range else len(self.range)

    def tensor_of(self, kernel: Kernel) -> Tensor | None:
        return None if kernel.args is None else self.tensors.get((kernel.head, len(kernel.args)))

    def degree(self, kernel: Kernel) -> Value:
        if kernel.args is None:
            return self.degrees.get(kernel.head, 0)
        if tensor := self.tensor_of(kernel):
            return tensor.degree
        if kernel.head not in OPERATIONS:
            return 0
        inner = [self.degree(arg) if isinstance(arg, Kernel) else 0 for arg in kernel.args]
        degrees = {
            D: (inner[0], 1),
            HODGE: (self.dimension, EXACT.minus(inner[0])),
            PARTIAL: (inner[0] if len(inner) > 1 else VECTOR,),
            LIE: (inner[-1],),
        }
        return EXACT.total(degrees.get(kernel.head, inner))

    def is_too_high(self, degree: Value) -> bool:
        excess = EXACT.difference(degree, self.dimension)
        return type(excess) is int and excess > 0


def factors_of(form: Kernel | None) -> Sequence[Kernel]:
    if is_call(form, WEDGE):
        return [checked(Kernel, factor) for factor in form.args]
    return [] if form is None else [form]


def parts_of(engine: Engine, value: Value) -> list[tuple[Kernel | None, Value]]:
    """Return each form or vector in a value with its coefficient; None for the scalar part."""
    space, arithmetic = engine.state(Space), engine.arithmetic
    if not is_scalar(value):
        raise engine.refusal("a form or a vector was expected", value)
    graded = {k for k in value.kernels if space.degree(k) != 0} if isinstance(value, Scalar) else ()
    if not graded:
        return [] if value == 0 else [(None, value)]
    top, bottom = arithmetic.fraction(value)
    if isinstance(bottom, Scalar) and any(kernel in graded for kernel in bottom.kernels):
        raise ReduceError("a form or a vector cannot be a divisor")
    parts = []
    for monomial, coefficient in checked(Scalar, top).collect(graded, arithmetic).items():
        if sum(power for _, power in monomial) > 1:
            product = engine.describe(arithmetic.monomial(monomial))
            raise ReduceError(f"{product} is no form: forms are multiplied with ^")
        form = monomial[0][0] if monomial else None
        parts.append((form, arithmetic.quotient(coefficient, bottom)))
    return parts


def formal(engine: Engine, head: str, *args: Value) -> Value:
    """Return a kernel, or the value that the script's rules give it."""
    return engine.calls.kernel(engine.environment.operator(head), args)


def signed(engine: Engine, exponent: Value, value: Value) -> Value:
    """Multiply by -1 to a power, which may be symbolic."""
    if isinstance(exponent, Scalar) and EXACT.fraction(exponent)[1] == 1:
        terms = EXACT.terms(exponent)
        exponent = EXACT.from_terms((powers, checked(int, number) % 2) for powers, number in terms)
    if type(exponent) is int:
        return engine.arithmetic.minus(value) if exponent % 2 else value
    return engine.arithmetic.times(engine.calls.power(-1, exponent), value)

"""Decide whether a candidate is a solution, and which members of a family with `arbint` are."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from modes.arithmetic import EXACT
from modes.kernel import Kernel, is_call
from modes.value import Scalar, Value, kernels_in
from reduce_py.algebra.sampling import is_zero, samples, unknowns_in, value_at, vanishings
from reduce_py.engine import Engine
from reduce_py.packages.solve.unknowns import Solution, Unsolved, inner_kernels, put, unless_pole

_FEW = (0, 1, -1, 2)
_FAR = (37, -41, 1010, -1014)
_WINDOW = range(-12, 13)
_LONGEST_PERIOD = 12


def counters(*values: Value) -> list[Kernel]:
    return [kernel for kernel in inner_kernels(*values) if is_call(kernel, "arbint")]


def _numerators_at(engine: Engine, value: Value, solution: Solution) -> Iterator[Value]:
    """Yield the numerator at a solution, for a few values of each `arbint`, except at poles."""
    integers = counters(*solution.values())
    for number in _FEW if integers else _FEW[:1]:
        chosen: Solution = dict.fromkeys(integers, number)
        if (images := unless_pole(engine, chosen, solution.values())) is not None:
            point = chosen | dict(zip(solution, images, strict=True))
            sides = unless_pole(engine, point, EXACT.fraction(value))
            if sides is not None and not is_zero(engine, sides[1]):
                yield sides[0]


def is_defined(engine: Engine, value: Value, solution: Solution) -> bool:
    return any(True for _ in _numerators_at(engine, value, solution))


def satisfies(engine: Engine, value: Value, solution: Solution) -> bool:
    """Tell whether a candidate makes a value 0 for some values of the parameters; or be `Unsolved`.

    Numbers are asked first, since simplification takes laws for granted that only sometimes hold.
    """
    seen = []
    for verdict in vanishings(engine, value, solution):
        if verdict:
            return True
        seen.append(verdict)
    if seen == [False]:
        return False
    is_decided = True
    for top in _numerators_at(engine, value, solution):
        for verdict in vanishings(engine, top):
            if verdict:
                return True
            is_decided &= verdict is not None
    if not is_decided:
        raise Unsolved
    return False


def _period(engine: Engine, value: Value, counter: Kernel, longest: int) -> int | None:
    """Return after how many steps of the counter a value comes back, if it does."""
    if counter in kernels_in(iter([value])):
        return None
    sample = dict(next(samples(unknowns_in(engine, value))))
    start = value_at(engine, value, sample | {counter: 0})
    for period in range(1, longest + 1):
        end = value_at(engine, value, sample | {counter: period})
        if start is not None and end is not None and not start.overlaps(end):
            continue
        moved = unless_pole(engine, {counter: EXACT.plus(counter, period)}, [value])
        if moved and is_zero(engine, engine.settle(EXACT.difference(moved[0], value))):
            return period
    return None


def without_idle_counters(engine: Engine, value: Value) -> Value:
    """Make `cos(2*pi*arbint(1) + a)` into `cos(a)`."""
    idle: Solution = {k: 0 for k in counters(value) if _period(engine, value, k, 1)}
    return put(engine, idle, value) if idle else value


def true_members(engine: Engine, equation: Value, x: Kernel, candidate: Value) -> list[Value]:
    """Return a candidate if it is a root, or those of its members that are."""
    own = [counter for counter in counters(candidate) if counter not in counters(equation)]
    for counter in own:
        if period := _period(engine, candidate, counter, _LONGEST_PERIOD):
            members = (unless_pole(engine, {counter: n}, [candidate]) for n in range(period))
            return [r for m in members if m for r in true_members(engine, equation, x, m[0])]
    if not own or unknowns_in(engine, equation) != [x]:
        return [candidate] if satisfies(engine, equation, {x: candidate}) else []
    families = [candidate]
    for counter in own:
        families = [
            put(engine, {counter: image}, family)
            for family in families
            for image in _true_images(engine, equation, x, family, counter)
        ]
    return families


def _true_images(
    engine: Engine, equation: Value, x: Kernel, candidate: Value, counter: Kernel
) -> Sequence[Value]:
    """Which members hold must not depend on the other counters, unless those rule out all."""
    others = [other for other in counters(candidate) if other is not counter]
    found = set()
    for number in (0, 1, -1) if others else (0,):
        for family in unless_pole(engine, dict.fromkeys(others, number), [candidate]) or ():
            found.add(tuple(_Family(engine, equation, x, family, counter).images()))
    if len(found - {()}) > 1:
        raise Unsolved
    return max(found, key=len, default=())


class _Family:
    """A candidate with one counter and no parameters."""

    def __init__(
        self, engine: Engine, equation: Value, x: Kernel, candidate: Value, counter: Kernel
    ) -> None:
        self.engine, self.equation, self.x = engine, equation, x
        self.candidate, self.counter = candidate, counter

    def _member(self, number: int) -> Solution | None:
        found = unless_pole(self.engine, {self.counter: number}, [self.candidate])
        return {self.x: found[0]} if found else None

    def _holds(self, number: int) -> bool:
        member = self._member(number)
        return member is not None and satisfies(self.engine, self.equation, member)

    def _far_verdicts(self) -> Iterator[tuple[int, bool]]:
        """Far members may be too large to judge, and then they have no say."""
        for number in _FAR:
            member = self._member(number)
            if (
                member
                and (verdict := next(vanishings(self.engine, self.equation, member))) is not None
            ):
                yield number, verdict

    def _is_pole(self, number: int) -> bool:
        member = self._member(number)
        return member is None or not is_defined(self.engine, self.equation, member)

    def _are_members_alike(self) -> bool:
        """Tell whether the members are evenly spaced, by a period of the equation."""
        if not isinstance(self.candidate, Scalar):
            return False
        step = self.candidate.derive({self.counter: 1}, EXACT)
        if counters(step) or any(self.counter in k.inner_kernels for k in self.candidate.kernels):
            return False
        moved = unless_pole(self.engine, {self.x: EXACT.plus(self.x, step)}, [self.equation])
        return moved == [self.equation]

    def images(self) -> Sequence[Value]:
        """Return what to put for the counter, so as to get the members that are roots."""
        if self._are_members_alike():
            return [self.counter] if self._holds(0) else []
        verdicts = dict(self._far_verdicts())
        if all(verdicts.values()) and all(map(self._holds, (*_FEW, _WINDOW[1], _WINDOW[-1]))):
            return [self.counter]
        verdicts |= {number: self._holds(number) for number in _WINDOW}
        true = [number for number, verdict in verdicts.items() if verdict]
        false = [number for number, verdict in verdicts.items() if not verdict]
        for period in range(1, _LONGEST_PERIOD + 1):
            if all(verdict == verdicts[n % period] for n, verdict in verdicts.items()):
                step = EXACT.times(period, self.counter)
                return [EXACT.plus(step, n) for n in range(period) if verdicts[n]]
        if max(map(abs, true)) < _WINDOW[-1]:
            return true
        if max(map(abs, false)) < _WINDOW[-1] and all(map(self._is_pole, false)):
            return [self.counter]
        size = self.engine.call("abs", self.counter)
        if max(false) + 1 == min(true):
            return [EXACT.plus(min(true), size)]
        if max(true) + 1 == min(false):
            return [EXACT.difference(max(true), size)]
        raise Unsolved

"""What every value offers, whatever its mode.

Integers are `int`, rationals are `fmpq`, and "no value" is `None`. Every other value is an
`Expression`: a `Scalar`, which takes part in arithmetic, or a `Container` of other values.
A subclass must supply `prefix`, its way out. The other methods have defaults that go through
`prefix`, and are overridden only for speed. Values are never changed, apart from their caches.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence, Set
from operator import is_
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeAlias, TypeVar

from attrs import fields, frozen

from modes.caching import cached_property

if TYPE_CHECKING:
    from flint import fmpq

    from modes.arithmetic import Arithmetic
    from modes.kernel import Kernel
    from modes.table import ModeTable

Value: TypeAlias = "int | fmpq | Expression | None"
"""A member of the open union `idempotent`."""

Form: TypeAlias = "str | Compound | Leaf | Value"
"""A prefix list: a name, a compound, or a value or some other leaf."""

Compound: TypeAlias = "tuple[Form, ...]"
"""An operator's name, which `head_of` gives, and then its operands."""

Monomial: TypeAlias = "tuple[tuple[Kernel, int], ...]"
Term: TypeAlias = "tuple[Monomial, Value]"
WholeTerm: TypeAlias = "tuple[Monomial, int]"

T = TypeVar("T")
C = TypeVar("C", bound="Value")


@frozen(eq=False)
class Mode:
    """A kind of value. `is_number` marks modes that mention no kernel, so never go stale."""

    name: str
    cls: type
    is_number: bool = False
    narrow: Callable[..., Value] | None = None
    is_static: bool = False
    """MEVAL may choose its concrete functions ahead, trusting the result modes of its entries."""
    is_users: bool = False
    """A script or a program has defined it, in one session."""

    def __str__(self) -> str:
        return self.name


class Leaf:
    """What stands in a prefix list and is no value: a decimal as typed, or a piece of text."""

    __slots__ = ()

    @property
    def text(self) -> str:
        raise NotImplementedError


def head_of(form: Compound) -> str:
    head = form[0]
    assert isinstance(head, str)
    return head


def operands_of(form: Form) -> Compound:
    """Return the operands of a form that is known to be a compound."""
    assert isinstance(form, tuple)
    return form[1:]


def checked(cls: type[T], value: object) -> T:
    """Return what is known to be of a class, as that class."""
    assert isinstance(value, cls), f"expected {cls.__name__}, not {type(value).__name__}"
    return value


def leaf_value(leaf: Form) -> Value:
    """Return a leaf that is known to be a value, as every leaf of a value's prefix list is."""
    assert not isinstance(leaf, (str, tuple, Leaf))
    return leaf


def leaves(form: Form) -> Iterator[Form]:
    """Yield the atoms and values in a prefix list, from left to right."""
    pending = [form]
    while pending:
        form = pending.pop()
        if isinstance(form, tuple):
            pending.extend(form[:0:-1])
        else:
            yield form


def kernels_in(items: Iterator[Form]) -> tuple[Kernel, ...]:
    found = (item.kernels for item in items if isinstance(item, Expression))
    return tuple(dict.fromkeys(kernel for kernels in found for kernel in kernels))


class Expression:
    """A value that may mention kernels."""

    mode: ClassVar[Mode]
    stamp: Any = None
    """The moment at which the value was last known to be idempotent."""

    @classmethod
    def join_table(cls, table: ModeTable) -> None:
        """Give a table that has just taken this mode whatever every such mode needs."""

    def prefix(self) -> Form:
        """Return the value as a prefix list, with kernels and numbers as its leaves."""
        raise NotImplementedError

    def narrow(self) -> Value:
        """Return the same value in the narrowest mode that holds it."""
        return self

    def canonical(self) -> Value:
        """Return the one form that all equal values take as the argument of a kernel."""
        return self

    @cached_property
    def kernels(self) -> tuple[Kernel, ...]:
        """The kernels that occur outside every operator's arguments."""
        return kernels_in(leaf for leaf in leaves(self.prefix()) if leaf is not self)

    @cached_property
    def names(self) -> frozenset[str]:
        """The variables and operators mentioned at any depth."""
        return frozenset().union(*[kernel.names for kernel in self.kernels])

    def possibly_among(self, names: frozenset[str]) -> frozenset[str]:
        """Return quickly those of `names` that are mentioned, perhaps with others of them."""
        return names & self.names

    def may_mention(self, names: Set[str]) -> bool:
        """Tell quickly whether any of `names` might occur. False is certain."""
        return not names.isdisjoint(self.names)

    @cached_property
    def occurrences(self) -> Mapping[Kernel, Sequence[Kernel]]:
        """For each kernel at any depth, those of `kernels` that are it or contain it."""
        index: dict[Kernel, list[Kernel]] = {}
        for kernel in self.kernels:
            for inner in (kernel, *kernel.inner_kernels):
                index.setdefault(inner, []).append(kernel)
        return index

    def __reduce__(self) -> tuple[Any, ...]:
        cls: Any = type(self)
        return cls, tuple(getattr(self, field.name) for field in fields(cls))


class Marker(Expression):
    """An answer such as "no match", which is told by its identity and is never computed with."""

    kernels = ()

    def __init__(self, name: str) -> None:
        self.name = name

    def prefix(self) -> Form:
        return self.name


class Unevaluated(Expression):
    """Stands in a variable for its prefix list, which is evaluated anew at each reading."""

    kernels = ()


def canonical(value: Value) -> Value:
    return value.canonical() if isinstance(value, Expression) else value


class Container(Expression):
    """A value made of other values. Rules and substitutions act on each part."""

    @property
    def parts(self) -> Sequence[Value]:
        raise NotImplementedError

    def rebuild(self, parts: Sequence[Value]) -> Self:
        raise NotImplementedError

    def settled(self, settle: Callable[[Value], Value]) -> Self:
        """Take each part through the boundary."""
        return self.map(settle)

    def map(self, function: Callable[[Value], Value]) -> Self:
        """Apply `function` to each part; the same object comes back if nothing changed."""
        old = self.parts
        new = [function(part) for part in old]
        return self if all(map(is_, old, new)) else self.rebuild(new)

    def canonical(self) -> Value:
        return self.map(canonical)

    @cached_property
    def kernels(self) -> tuple[Kernel, ...]:
        return kernels_in(iter(self.parts))


class Indexed(Container):
    """A variable that holds one is read and set as `name(indices)`."""

    def entry(self, indices: Sequence[Value]) -> Value:
        raise NotImplementedError

    def with_entry(self, indices: Sequence[Value], value: Value) -> Indexed:
        raise NotImplementedError


class Scalar(Expression):
    """A value that is a quotient of sums of terms, however it is represented."""

    last_substitution: Any = None
    """What the value last became when it was read while stale, and under what."""

    def expand(self, arithmetic: Arithmetic) -> Value:
        """Return the value in a mode that has `terms` and `fraction` of its own."""
        return arithmetic.standard.assemble(self.prefix())

    def fraction(self, arithmetic: Arithmetic) -> tuple[Value, Value]:
        """Return the numerator and the denominator."""
        return arithmetic.fraction(self.expand(arithmetic))

    def terms(self, arithmetic: Arithmetic) -> Sequence[Term]:
        """Return the terms, in standard order, of a value whose denominator is 1."""
        return arithmetic.terms(self.expand(arithmetic))

    def degrees(self, arithmetic: Arithmetic) -> Mapping[Kernel, int]:
        """Return the highest power of each kernel, in a value whose denominator is 1."""
        highest: dict[Kernel, int] = {}
        for monomial, _ in self.terms(arithmetic):
            for kernel, degree in monomial:
                highest[kernel] = max(degree, highest.get(kernel, 0))
        return highest

    def collect(self, chosen: Collection[Kernel], arithmetic: Arithmetic) -> dict[Monomial, Value]:
        """Return the coefficient of each monomial in `chosen`. The denominator must be 1."""
        groups = group_terms(self.terms(arithmetic), chosen)
        return {monomial: arithmetic.from_terms(terms) for monomial, terms in groups.items()}

    def substitute(self, images: Mapping[Kernel, Value], arithmetic: Arithmetic) -> Value:
        """Replace kernels by values, all at once, and redo the arithmetic."""
        return arithmetic.assemble(self.prefix(), images)

    def derive(self, slopes: Mapping[Kernel, Value], arithmetic: Arithmetic) -> Value:
        """Return the derivative, given that of each kernel which is not constant."""
        return arithmetic.derive_prefix(self.prefix(), slopes)


def group_terms(
    terms: Sequence[tuple[Monomial, C]], chosen: Collection[Kernel]
) -> dict[Monomial, list[tuple[Monomial, C]]]:
    """Group terms by their powers of the `chosen` kernels, which are taken out of them."""
    groups: dict[Monomial, list[tuple[Monomial, C]]] = {}
    for monomial, coefficient in terms:
        inside = tuple([power for power in monomial if power[0] in chosen])
        outside = tuple([power for power in monomial if power[0] not in chosen])
        groups.setdefault(inside, []).append((outside, coefficient))
    return groups

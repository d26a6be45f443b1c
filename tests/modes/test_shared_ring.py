"""The order in which kernels came to the shared ring must never show."""

import pickle
from concurrent.futures import ThreadPoolExecutor
from random import Random

import pytest

from modes.arithmetic import EXACT
from modes.kernel import Kernel
from modes.polynomial.ring import MAX_FLINT_KERNELS
from modes.polynomial.shared_ring import SHARING, SharedRing
from tests.support import values

NAMES = [Kernel(name) for name in "abcdfghjkm"]
SUM = " + ".join(kernel.head for kernel in NAMES)


@pytest.fixture(autouse=True, params=["forwards", "backwards", "among others"])
def ring(request, monkeypatch):
    kernels = NAMES if request.param == "forwards" else NAMES[::-1]
    if request.param == "among others":
        kernels = Random(1).sample([*NAMES, *numbered("other", 90), Kernel("i")], 101)
    ring = SharedRing(16 if len(kernels) < 16 else 128)
    for kernel in kernels:
        ring.take_in([kernel])
    monkeypatch.setattr(SHARING, "ring", ring)
    return ring


def numbered(head, count):
    return [Kernel(head, (n,)) for n in range(count)]


def test_values_in_many_kernels_share_a_ring(ring):
    assert EXACT.total(NAMES[1:]).ring is EXACT.total(NAMES[:-1]).ring is ring


def test_terms_print_in_standard_order():
    assert values(f"{SUM} + 1 + m^2*a - a^2;") == [
        "- a**2 + a*m**2 + a + b + c + d + f + g + h + j + k + m + 1"
    ]


@pytest.mark.parametrize("power", [1, 3])
def test_a_denominator_gets_its_sign_from_the_standard_order(power):
    script = f"p := ({SUM} - 2*a)^{power}$ coeffn(den(1/p), a, {power}); num(p*b/(p^2*c));"
    assert values(script) == ["1", "- b"]


def test_a_gcd_and_factors_get_their_signs_from_the_standard_order():
    script = f"p := {SUM} - 2*a$ gcd(p*b, p*c) + p; first first factorize(p^2) + p;"
    assert values(script) == ["0", "0"]


def test_a_value_equals_and_hashes_like_its_copy_in_another_ring():
    value = EXACT.difference(EXACT.power(EXACT.total(NAMES), 2), NAMES[0])
    copy = pickle.loads(pickle.dumps(value))
    assert not copy.ring.is_shared
    assert (copy, hash(copy), copy.prefix()) == (value, hash(value), value.prefix())
    assert pickle.dumps(copy) == pickle.dumps(value)


def test_a_value_mentions_only_its_own_kernels():
    value = EXACT.total(NAMES[1:])
    assert value.kernels == tuple(NAMES[1:])
    assert value.may_mention({"b"})
    assert not value.may_mention({"a", "other", "i"})


def test_coefficients_come_in_standard_order():
    a, b, *_ = NAMES
    groups = EXACT.power(EXACT.total(NAMES), 2).collect({b, a}, EXACT)
    assert list(groups) == [((a, 2),), ((a, 1), (b, 1)), ((a, 1),), ((b, 2),), ((b, 1),), ()]
    assert groups[(a, 1), (b, 1)] == 2


def test_numbers_go_in_for_nearly_all_kernels():
    numbers = ", ".join(f"{kernel.head} = {n}" for n, kernel in enumerate(NAMES[1:]))
    assert values(f"sub({numbers}, ({SUM})^2);") == ["a**2 + 72*a + 1296"]


def test_a_value_outlives_the_ring_that_it_was_made_in(ring):
    value = EXACT.total(NAMES)
    more = EXACT.total(numbered("more", 200))
    assert more.ring is not ring
    assert EXACT.difference(EXACT.plus(value, more), more) == value


def test_the_ring_is_bounded_and_forgets_its_kernels():
    first = numbered("first", 10)
    SHARING.ring_for(first)
    for batch in range(MAX_FLINT_KERNELS // 10):
        assert SHARING.ring_for(numbered(f"batch{batch}", 10)).width <= 256
    assert first[0] not in SHARING.ring.index


def test_a_heavy_product_leaves_a_wasteful_ring():
    SHARING.ring_for(numbered("earlier", 200))
    cube = EXACT.times(EXACT.total(NAMES), EXACT.power(EXACT.total(NAMES), 2))
    assert cube.ring.width >= 256
    assert EXACT.times(cube, cube).ring.width == 16


def test_threads_fill_the_ring_at_once():
    def square(head):
        kernels = numbered(head, 40)
        total = 0
        for kernel in kernels:
            total = EXACT.plus(total, kernel)
        return EXACT.power(total, 2).kernels == tuple(kernels[::-1])

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(square, [f"thread{n}" for n in range(12)]))

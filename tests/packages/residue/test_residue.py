from random import Random

import pytest

from tests.support import Run, error


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("residue(1/(z^3 - 1), z, (-1 + i*sqrt 3)/2)", "(sqrt(3)*i - 1)/6"),
        ("residue(1/((z^2 + 1)*(z - 2)), z, i)", "(2*i - 1)/10"),
        ("residue(gamma z, z, -3)", "( - 1)/6"),
        ("residue(pi*cot(pi*z)/z^2, z, 0)", "( - pi**2)/3"),
        ("residue(1/z, z, infinity)", "-1"),
        ("residue(z*e^(1/z), z, infinity)", "( - 1)/2"),
        ("residue(f(z)/(z - a)^2, z, a)", "sub(z=a,df(f(z),z))"),
        ("residue({1/z, 2/z}, z, 0)", "{1,2}"),
        ("poleorder(tan(z)^2, z, pi/2)", "2"),
        ("poleorder(0, z, 0)", "0"),
        ("on rounded; poleorder(1/(z^2 - 2)^2, z, sqrt 2)", "2"),
    ],
)
def test_value(call, expected):
    assert Run().values(f"operator f; {call};") == [expected]


@pytest.mark.parametrize("seed", range(8))
def test_the_residues_of_a_rational_function_add_up_to_zero(seed):
    random = Random(seed)
    poles = random.sample(["0", "1", "-2", "i", "sqrt(2)", "a", "1/3"], 3)
    bottom = "*".join(f"(z - ({pole}))^{random.randint(1, 2)}" for pole in poles)
    script = f"""f := (z^{random.randint(2, 6)} + 5)/({bottom})$
        for each p in {{{", ".join(poles)}, infinity}} sum residue(f, z, p);"""
    assert Run().values(script) == ["0"]


@pytest.mark.parametrize("function", ["e^(1/z)", "1/sqrt z", "log(z)/z", "abs(z)/z^2", "atan(1/z)"])
def test_other_singularities_are_refused(function):
    assert "wants a pole or a regular point" in error(f"residue({function}, z, 0);")


def test_the_point_is_a_constant():
    assert "wants a constant or infinity" in error("poleorder(1/z, z, 2*z);")

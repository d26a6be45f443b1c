from random import Random

import pytest

from tests.support import error, value, values

LOAD = "load_package avector; "
SYSTEMS = ["cartesian", "spherical", "cylindrical"]


def random_scalar(random):
    powers = [[f"coords({at})^{random.randint(0, 2)}" for at in range(3)] for _ in range(2)]
    return " + ".join(f"{random.randint(1, 5)}*{'*'.join(term)}" for term in powers)


@pytest.mark.parametrize("system", SYSTEMS)
def test_identities_of_vector_calculus(system):
    random = Random(system)
    p, q = (f"avec({','.join(random_scalar(random) for _ in range(3))})" for _ in "pq")
    script = f"""getcsystem '{system}$ p := {p}$ q := {q}$
        div curl p; vmod curl grad({random_scalar(random)});
        div(p cross q) - q dot curl p + p dot curl q;"""
    assert values(LOAD + script) == ["0"] * 3


def test_a_rigid_rotation_about_z_has_its_curl_along_z_in_cylindrical_coordinates():
    assert value(LOAD + "getcsystem 'cylindrical$ {curl avec(0, 0, r)};") == "{[0,2,0]}"


def test_a_gradient_integrates_to_the_difference_of_the_ends():
    script = "getcsystem 'spherical$ deflineint(grad(r^2*phi), avec(s, 1, s^2), s, 1, 2);"
    assert value(LOAD + script) == "15"


def test_vectors_are_ordinary_values():
    script = """p := avec(x, 1, 2)$ {sub(x = 3, p), (p where x => 4), for k := 1:2 sum p}; p(2)^2;
        procedure marked w; begin w(0) := 7; return w end$ {marked p, p};"""
    assert values(LOAD + script) == ["{[3,1,2],[4,1,2],[2*x,2,4]}", "4", "{[7,1,2],[x,1,2]}"]


def test_defint_does_not_integrate_through_a_pole():
    assert value(LOAD + "defint(1/x^2, x, -1, 1);") != "-2"


def test_sessions_do_not_share_their_systems():
    values(LOAD + "putcsystem 'mine$")
    assert "there is no coordinate system mine" in error(LOAD + "getcsystem 'mine;")


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("avec(1, 2, 3) dot 2;", "dot wants a vector as argument 2, not 2"),
        ("grad avec(1, 2, 3);", "grad wants a scalar"),
        ("mat((1, 2))*avec(1, 2, 3);", "cannot multiply a 1 by 2 matrix by a vector"),
        ("vec p; p(0) := p;", "a component of a vector must be a scalar"),
        ("x := 2$ grad y;", "the coordinate x must be free, not 2"),
        ("coordinates r, r, z;", "three different names"),
        ("hfactors := 1$ grad x;", "avector needs hfactors to be a vector"),
        ("volintorder := avec(0, 0, 1)$ volintegral(1, coords, coords);", "must hold 0, 1 and 2"),
    ],
)
def test_wrong_input_is_refused(script, message):
    assert message in error(LOAD + script)

from pathlib import Path

from tests.support import values

SCRIPT = Path(__file__).parents[1] / "scripts" / "schwarzschild.red"


def test_schwarzschild_gives_the_textbook_results():
    assert values(SCRIPT.read_text()) == [
        "in vacuum: {df(f,r)=( - f + 1)/r}",
        "rank of the Ricci tensor: 0",
        "Kretschmann scalar: (48*m**2)/r**6",
        "horizon: {r=2*m}",
        "circular orbit of light: {r=3*m}",
        "innermost stable orbit: {r=6*m,l=2*sqrt(3)*m}",
    ]

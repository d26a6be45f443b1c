"""The example scripts that use `excalc`, `scope` and `gentran`."""

from pathlib import Path

import numpy as np
import pytest

from tests.compilers import numbers_printed
from tests.support import Run, text

SCRIPTS = Path(__file__).parents[1] / "scripts"


def test_curvature_is_that_of_reissner_and_nordstrom():
    assert Run().values((SCRIPTS / "curvature.red").read_text()) == [
        "ricci( - t, - t) := q**2/r**4",
        "ricci( - r, - r) := ( - q**2)/r**4",
        "ricci( - th, - th) := q**2/r**4",
        "ricci( - ph, - ph) := q**2/r**4",
        "Ricci scalar: 0",
        "Kretschmann scalar: (8*(6*m**2*r**2 - 12*m*q**2*r + 7*q**4))/r**8",
    ]


def hand(angles):
    turn, first, second = angles
    link = 2 * np.exp(1j * first) + 3 * np.exp(1j * (first + second))
    return np.array([link.real * np.cos(turn), link.real * np.sin(turn), link.imag])


def test_jacobian_in_c_agrees_with_differences(tmp_path):
    code = text((SCRIPTS / "jacobian.red").read_text())
    main = r"""#include <stdio.h>
        int main() {
            double p[4], m[4][4];
            arm(0.3, 0.5, 0.9, 2, 3, p, m);
            for (int j = 1; j <= 3; ++j)
                printf("%.17g %.17g %.17g %.17g\n", p[j], m[j][1], m[j][2], m[j][3]);
        }"""
    rows = np.reshape(numbers_printed(f"{code}\n{main}", ".c", tmp_path), (3, 4))
    angles = np.array([0.3, 0.5, 0.9])
    slopes = [(hand(angles + step) - hand(angles - step)) / 2e-6 for step in 1e-6 * np.eye(3)]
    assert rows[:, 0] == pytest.approx(hand(angles))
    assert rows[:, 1:] == pytest.approx(np.transpose(slopes), abs=1e-8)
    assert code.count("sin(") == code.count("cos(") == 3

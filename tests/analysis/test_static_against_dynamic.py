"""Random programs must print the same, and fail alike, with and without static analysis."""

import pytest

from tests.analysis.random_programs import FAMILIES, Programs, outcome


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.parametrize("family", FAMILIES)
def test_static_analysis_changes_no_result(family, seed):
    script = Programs(family, seed).script()
    assert outcome(script, True) == outcome(script, False), script

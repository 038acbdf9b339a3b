from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from perv_core.simulation import Study, simulate
from perv_core.thesis.generator import generate


@pytest.fixture
def network():
    """Twenty branches of series A, and trucks that may make any number of trips."""
    problem = generate("s020a01", reserve=0.1)
    return replace(problem, vehicles=[replace(v, max_trips=None) for v in problem.vehicles])


@pytest.fixture
def pool():
    with ThreadPoolExecutor(1) as executor:
        yield executor


@pytest.fixture
def run(pool):
    def run(problem, *policies, **study):
        study = {"pos": 5, "iterations": 300} | study
        return simulate(problem, Study(policies or ("best",), **study), pool)

    return run


@pytest.fixture
def with_items():
    def changed(problem, **fields):
        branches = [
            replace(branch, items=tuple(replace(item, **fields) for item in branch.items))
            for branch in problem.branches
        ]
        return replace(problem, branches=branches)

    return changed

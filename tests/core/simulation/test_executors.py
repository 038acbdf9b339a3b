import multiprocessing
import sys

import pytest

from perv_core import InputError
from perv_core.simulation import Study, executors, simulate

STUDY = Study(("best", "periodic"), pos=3, runs=2, seed=5, iterations=300)


def test_local_processes_give_the_same_results_and_end(network, pool):
    with executors.local_processes(2) as processes:
        results = simulate(network, STUDY, processes)
    assert results.tallies == simulate(network, STUDY, pool).tallies
    assert not multiprocessing.active_children()


@pytest.fixture
def loopback():
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=0,
        threads_per_worker=1,
        processes=False,
        protocol="tcp://",
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    ) as cluster:
        yield cluster


def test_a_dask_cluster_gives_the_same_results(network, pool, loopback, monkeypatch):
    monkeypatch.setattr(executors, "CONNECT_SECONDS", 1)
    with (
        pytest.raises(InputError, match="no workers"),
        executors.cluster(loopback.scheduler_address),
    ):
        pass
    monkeypatch.undo()
    loopback.scale(2)
    with executors.cluster(loopback.scheduler_address) as cluster:
        results = simulate(network, STUDY, cluster)
    assert results.tallies == simulate(network, STUDY, pool).tallies
    assert sum(worker.state.executed_count for worker in loopback.workers.values()) == 12


def test_without_dask_the_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match=r"\[cluster\]"), executors.cluster("unused"):
        pass

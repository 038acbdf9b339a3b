"""Whatever happens to Numba or to its cache, the user gets a plan."""

import inspect
import json
import os
import shutil
import subprocess
import sys
import time

import pytest

from perv_core import save_project, solve
from perv_core.jit import cache
from perv_core.kernels import load_part
from perv_core.model import Project
from perv_core.rules import compiling
from perv_core.search.solution.routes import without_first
from tests.core.search.random_weeks import trade_week


def run(*arguments, **environment):
    done = subprocess.run(
        [sys.executable, *map(str, arguments)],
        env=os.environ | {name: str(value) for name, value in environment.items()},
        cwd=cache.CORE.parent,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_a_damaged_cache_is_compiled_again_and_gives_the_same_plan(square, tmp_path):
    expected = solve(square, iterations=50, threads=1)
    whole = cache.cache_folder("search")
    copy = shutil.copytree(whole, tmp_path / "kernels" / whole.name)
    (kernel,) = copy.glob("sites.tabulate_refills-*.kernel")
    kernel.write_bytes(kernel.read_bytes()[:1000])
    (copy / "ready-plainplans").write_bytes(b"")
    save_project(Project(square), tmp_path / "square.perv")
    options = "--iterations", 50, "--threads", 1, "--output", tmp_path / "plan.json"
    run("-m", "perv_core.cli", "plan", tmp_path / "square.perv", *options, PERV_CACHE_DIR=tmp_path)
    plan = json.loads((tmp_path / "plan.json").read_text("utf-8"))
    assert plan["routes"] == expected.to_dict()["routes"] != []
    assert cache.read(kernel) and cache.read(copy / "ready-plainplans")


@pytest.mark.parametrize("damage", [b"", b"0", b"00000000 other"])
def test_a_file_is_read_whole_or_not_at_all(tmp_path, damage):
    cache.write(tmp_path / "kernel", b"code")
    assert cache.read(tmp_path / "kernel") == b"code"
    (tmp_path / "kernel").write_bytes(damage)
    assert cache.read(tmp_path / "kernel") is None


def test_another_processor_has_another_folder_and_old_ones_go(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "cache_home", lambda: tmp_path)
    folder_for = cache.cache_folder.__wrapped__
    here = folder_for("search")
    monkeypatch.setattr("llvmlite.binding.get_host_cpu_name", lambda: "another")
    there = folder_for("search")
    assert there != here and here.exists()
    long_ago = time.time() - (cache.UNUSED_DAYS + 1) * 24 * 3600
    os.utime(here, (long_ago, long_ago))
    assert folder_for("search") == there
    assert list(there.parent.iterdir()) == [there]


def test_the_key_covers_every_source_that_is_compiled():
    load_part("tables")
    sources = cache._sources("search")
    modules = [module for name, module in sys.modules.items() if name.startswith("perv_core.")]
    stepped = {
        value.py_func.__code__.co_filename
        for module in modules
        if module.__name__.startswith("perv_core.search")
        for value in vars(module).values()
        if hasattr(value, "py_func")
    }
    assert len(stepped) > 15
    shared = {module.__file__ for module in vars(compiling).values() if inspect.ismodule(module)}
    assert len(shared) > 5
    assert stepped | shared <= set(map(str, sources))


def test_a_step_runs_when_python_calls_it():
    assert without_first(0b10100) == 0b10000


def test_with_the_jit_off_the_search_makes_the_same_plans():
    code = (
        "from perv_core import solve; from tests.core.search.random_weeks import trade_week\n"
        "for seed in (8, 17): print(solve(trade_week(seed), iterations=6, threads=1).routes)"
    )
    compiled = [solve(trade_week(seed), iterations=6, threads=1).routes for seed in (8, 17)]
    assert all(compiled)
    assert run("-c", code, NUMBA_DISABLE_JIT=1).splitlines() == list(map(str, compiled))


def test_an_untested_numba_is_left_its_own_pipeline(tmp_path):
    code = (
        "import numba, sys; numba.__version__ = '0.99.0'\n"
        "from perv_core.kernels import exercise; exercise('tables', '')\n"
        "print('perv_core.jit.internals' in sys.modules)"
    )
    assert run("-c", code, PERV_CACHE_DIR=tmp_path).strip() == "False"
    assert list(tmp_path.rglob("*.nbi"))

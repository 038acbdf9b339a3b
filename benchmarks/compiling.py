"""What the kernels' own pipeline saves in compiling, and their `free` build in running.

python benchmarks/compiling.py [PART ...] [--numba PART] [--free INSTANCE.dat]
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from perv_core import load, solve
from perv_core.search.instance.clients import Clients

# An untested version gets Numba's own pipeline.
COMPILE = """
import gc, sys, time, numba
gc.set_threshold(100_000, 100, 100)
if sys.argv[2] == "numba":
    numba.__version__ = "0.0.0"
from perv_core.kernels import exercise
exercise(sys.argv[1], "")
print(time.process_time())
"""
ITERATIONS = 20_000


def compile_seconds(part: str, pipeline: str) -> float:
    """Of CPU, from an empty cache."""
    with tempfile.TemporaryDirectory() as cache:
        command = [sys.executable, "-c", COMPILE, part, pipeline]
        return float(subprocess.check_output(command, env=os.environ | {"PERV_CACHE_DIR": cache}))


def iterations_a_second(path: Path) -> float:
    problem = load(path)
    solve(problem, iterations=1, threads=1)
    began = time.process_time()
    solve(problem, iterations=ITERATIONS, threads=1)
    return ITERATIONS / (time.process_time() - began)


def insist_on_extras() -> None:
    choose = Clients._choose_planners

    def with_extras(clients: Clients) -> None:
        choose(clients)
        clients.needs_labels = True

    Clients._choose_planners = with_extras


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("parts", nargs="*", help="plain, free, extras, rounds or thesis")
    parser.add_argument("--numba", help="a part to compile with Numba's own pipeline too")
    parser.add_argument("--free", type=Path, help="a case whose quantities are all free")
    given = parser.parse_args()
    for part in given.parts:
        print(f"{part}: {compile_seconds(part, 'ours'):.0f} s", flush=True)
    if given.numba:
        print(f"{given.numba}, by Numba's pipeline: {compile_seconds(given.numba, 'numba'):.0f} s")
    if given.free:
        print(f"In the free build: {iterations_a_second(given.free):,.0f} iterations a second")
        insist_on_extras()
        print(f"In the extras: {iterations_a_second(given.free):,.0f}")


if __name__ == "__main__":
    main()

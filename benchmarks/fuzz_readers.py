"""Fuzz every reader at length: python benchmarks/fuzz_readers.py [--seconds S] [--first-seed N]

The damage is that of the tests, with more seeds. Exits 1 on any exception but `InputError`.
"""

import argparse
import faulthandler
import os
import sys
import tempfile
import traceback
import warnings
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from tests.core.files.fuzzing import KINDS, Fuzzer

HANG_SECONDS = 90


def cpu_seconds() -> float:
    """With that of the processes that read workbooks."""
    return sum(os.times()[:4])


def fuzz(fuzzer: Fuzzer, kind: str, seed: int, seconds: float) -> tuple[Counter[str], float]:
    counts: Counter[str] = Counter()
    slowest, end = 0.0, cpu_seconds() + seconds
    while (began := cpu_seconds()) < end:
        faulthandler.dump_traceback_later(HANG_SECONDS, exit=True)
        try:
            counts["read" if fuzzer.accepts(kind, seed) else "refused"] += 1
        except Exception:
            counts["crashed"] += 1
            print(f"{kind}, seed {seed}:", traceback.format_exc(limit=-3), file=sys.stderr)
        slowest, seed = max(slowest, cpu_seconds() - began), seed + 1
    return counts, slowest


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=180)
    parser.add_argument("--first-seed", type=int, default=0)
    options = parser.parse_args()
    warnings.simplefilter("error", RuntimeWarning)
    crashes = 0
    print("| Reader | Read | Refused | Crashed | Slowest (CPU s) |\n|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        fuzzer = Fuzzer(Path(folder))
        for kind in KINDS:
            counts, slowest = fuzz(fuzzer, kind, options.first_seed, options.seconds / len(KINDS))
            figures = " | ".join(f"{counts[end]:,}" for end in ("read", "refused", "crashed"))
            print(f"| {kind} | {figures} | {slowest:.2f} |", flush=True)
            crashes += counts["crashed"]
    return int(crashes > 0)


if __name__ == "__main__":
    sys.exit(main())

"""How soon input past the limits is refused: python benchmarks/limits.py

Each file goes to `perv stocks` in a new process, so the time includes starting Python.
Needs Linux or macOS. Exits 1 if a file is not refused.
"""

import os
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path

import xlsxwriter

HEADER = ["id", "x", "y", "capacity", "stock", "demand"]
MEGABYTE = 1_000_000


def write(path: Path, lines: Iterable[str]) -> Path:
    with path.open("w") as file:
        file.writelines(f"{line}\n" for line in lines)
    return path


def folder(path: Path, branches: int, note: str = "", periods: int = 5) -> Path:
    path.mkdir()
    write(path / "depots.csv", ["id,x,y", "D,0,0"])
    write(path / "vehicles.csv", ["id,capacity", "T,10"])
    write(path / "settings.csv", ["name,value", f"periods,{periods}"])
    rows = (f"B{n},{n % 997},{n % 991},9,5,1,{note}" for n in range(branches))
    write(path / "branches.csv", chain([",".join([*HEADER, "name"])], rows))
    return path


def workbook(path: Path, branches: int) -> Path:
    with xlsxwriter.Workbook(path, {"constant_memory": True}) as book:
        for name, columns in (("depots", "id x y"), ("vehicles", "id capacity count")):
            sheet = book.add_worksheet(name)
            sheet.write_row(0, 0, columns.split())
            sheet.write_row(1, 0, ["A", 1, 1])
        sheet = book.add_worksheet("branches")
        for n in range(branches + 1):
            sheet.write_row(n, 0, [f"B{n}", n % 997, n % 991, 9, 5, 1] if n else HEADER)
    return path


def packed(path: Path, member: str) -> Path:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as book, book.open(member, "w") as part:
        for _ in range(210):
            part.write(b" " * MEGABYTE)
    return path


def inputs(home: Path) -> Iterator[tuple[str, Path]]:
    for count in (20_001, 99_000, 1_000_000):
        yield f"CSV, {count:,} branches", folder(home / f"csv{count}", count)
    yield "CSV, 90,000 branches in 190 MB", folder(home / "long", 90_000, "x" * 2080)
    yield "CSV, 210 MB", folder(home / "big", 10_000, "x" * 21_000)
    yield "CSV, 61 PEs and 20,000 branches", folder(home / "periods", 20_000, periods=61)
    for count in (20_001, 99_000, 200_000):
        yield f"xlsx, {count:,} branches", workbook(home / f"{count}.xlsx", count)
    yield "xlsx, 210 MB unpacked", packed(home / "packed.xlsx", "xl/worksheets/sheet1.xml")
    yield "Project, 210 MB unpacked", packed(home / "packed.perv", "project.json")
    nodes = range(1, 1_000_001)
    lines = ["1000001 3 100", "0 0 0 9 9 0", *(f"{n} 1 2 5 9 0 1 0" for n in nodes)]
    yield ".dat, 1,000,000 branches", write(home / "many.dat", lines)
    head = ["DIMENSION : 1000000", "EDGE_WEIGHT_TYPE : EUC_2D", "NODE_COORD_SECTION"]
    yield ".vrp, 1,000,000 places", write(home / "many.vrp", [*head, *(f"{n} 1 2" for n in nodes)])


def measure(case: str | Path) -> tuple[int, str]:
    """A child inherits its parent's peak memory, so a small process of its own starts it."""
    runner = [sys.executable, __file__, sys.executable, "-m", "perv_core.cli", "stocks", str(case)]
    done = subprocess.run(runner, capture_output=True, text=True, check=False)
    return done.returncode, f"{done.stdout.strip()} | {done.stderr.strip()[:70]}"


def run_and_report(command: list[str]) -> int:
    child = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / MEGABYTE
    print(f"{usage.ru_utime + usage.ru_stime:.1f} | {peak:.0f}")
    return os.waitstatus_to_exitcode(status)


def main() -> int:
    print("| Input | CPU (s) | Peak (MB) | Answer |\n|---|--:|--:|---|")
    print(f"| The demo, for comparison | {measure('demo')[1]} |")
    accepted = 0
    with tempfile.TemporaryDirectory() as home:
        for name, path in inputs(Path(home)):
            status, figures = measure(path)
            print(f"| {name} | {figures} |", flush=True)
            accepted += status != 2
    return int(accepted > 0)


if __name__ == "__main__":
    sys.exit(run_and_report(sys.argv[1:]) if sys.argv[1:] else main())

import csv
import json
import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from perv_core import Route, Stop, evaluate, load
from perv_core.cli import main
from perv_core.files import write_case, write_plan

QUICK = ("--iterations", "200", "--threads", "1")


@pytest.fixture
def perv(square, tmp_path, monkeypatch, capsys):
    """Runs the command in a folder that holds `case` and a good `plan.json` for it."""
    monkeypatch.chdir(tmp_path)
    write_case(square, "case")
    write_plan(evaluate(square, [Route(1, "T1", (Stop("N", 90), Stop("E", 80)))]), "plan.json")

    def run(*arguments):
        with pytest.raises(SystemExit) as ending:
            main(arguments)
        return ending.value.code, *capsys.readouterr()

    return run


def test_stocks_writes_the_promised_columns(perv):
    assert perv("stocks", "case", "--output", "stocks.csv") == (0, "", "")
    text = Path("stocks.csv").read_text()
    assert text.startswith("id,delivery_cost,emergency_cost,safety_stock,critical_pe,due\n")
    rows = [(r["id"], r["critical_pe"], r["due"]) for r in csv.DictReader(text.splitlines())]
    assert rows[:3] == [("N", "1", "true"), ("E", "2", "true"), ("S", "5", "false")]
    assert perv("stocks", "case")[1] == text


def test_a_list_of_stocks_beside_the_case_can_be_written_again(perv):
    assert [perv("stocks", "case", "--output", "case/stocks.csv")[0] for _ in range(2)] == [0, 0]


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs a named pipe")
def test_a_pipe_is_written_to_and_not_replaced(perv):
    os.mkfifo("pipe")
    with os.fdopen(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK)) as pipe:
        assert perv("stocks", "case", "--output", "pipe")[0] == 0
        assert pipe.read() == perv("stocks", "case")[1]
    assert Path("pipe").is_fifo()


def test_plan_prints_the_week_and_writes_what_check_accepts(perv):
    status, out, err = perv("plan", "case", *QUICK, "--output", "new.json")
    written = json.loads(Path("new.json").read_text())
    assert (status, err, written["feasible"]) == (0, "", True)
    assert "PE 1: " in out
    assert "N (90)" in out
    status, verdict, _ = perv("check", "case", "new.json")
    assert status == 0
    assert f"total {written['cost']['total']:.2f}" in verdict
    assert out.endswith(verdict)


def test_a_plan_with_shortfalls_is_written_and_exits_with_1(perv, square):
    write_case(replace(square, vehicles=(replace(square.vehicles[0], shift_hours=0.1),)), "short")
    status, out, _ = perv("plan", "short", *QUICK, "--output", "new.json")
    assert status == 1
    assert "2 shortfalls" in out
    assert len(json.loads(Path("new.json").read_text())["shortfalls"]) == 2


def test_flags_and_options_reach_the_solver(perv, monkeypatch):
    calls = []

    def solve(problem, method, **given):
        calls.append((problem.settings, method, given))
        return evaluate(problem, [])

    monkeypatch.setattr(sys.modules["perv_core.cli.plan"], "solve", solve)
    flags = "--method tabu --initial vrp --seed 7 --time-limit 1.5 --refill free --prices printed"
    options = "--option p=3 --option rate=0.5 --option policy=best --option repair=false"
    perv("plan", "case", *flags.split(), *options.split())
    ((settings, method, given),) = calls
    assert (settings.refill, settings.prices, method) == ("free", "printed", "tabu")
    assert (given["initial"], given["seed"], given["time_limit"]) == ("vrp", 7, 1.5)
    assert given["options"] == {"p": 3, "rate": 0.5, "policy": "best", "repair": False}


def test_check_and_export_exit_with_1_on_a_broken_rule(perv, square):
    stops = (Stop("N", 90), Stop("E", 80), Stop("S", 50))
    write_plan(evaluate(square, [Route(1, "T1", stops)]), "heavy.json")
    status, out, _ = perv("check", "case", "heavy.json")
    assert status == 1
    assert "overloaded" in out
    assert perv("export", "case", "heavy.json", "--output", "week.csv")[0] == 1
    assert len(Path("week.csv").read_text("utf-8").splitlines()) == 4


def test_generate_is_repeatable(perv):
    for folder, seed in (("a", "1"), ("b", "1"), ("c", "2")):
        assert perv("generate", "s100a01", "--seed", seed, "--output", folder)[0] == 0
    assert len(load("a").branches) == 100
    assert load("a").branches == load("b").branches != load("c").branches


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("plan nowhere", "nowhere"),
        ("plan case --method magic", "tabu"),
        ("plan case --time-limit -1", "time limit"),
        ("plan case --time-limit soon", "--time-limit"),
        ("plan case --refill half", "half"),
        ("plan case --option tenure", "NAME=VALUE"),
        ("plan case --output missing/plan.json", "folder"),
        ("check case case/branches.csv", "branches.csv"),
        ("check plan.json case", "plan.json has no table of a case"),
        ("generate s100a01 --reserve -1 --output new", "--reserve"),
        (f"stocks case --output {'x' * 300}.csv", "Could not write"),
        ("check case nothing.json", "nothing.json"),
        ("stocks case --output case/branches.csv", "the case itself"),
        ("stocks case/branches.csv --output case/depots.csv", "the case itself"),
        ("export case plan.json --output case/Histórico.csv", "the case itself"),
        ("plan case --output week.xlsx", "perv export"),
        ("export case plan.json --output week.doc", ".geojson"),
        ("export case plan.json --output week.pdf --pe 9", "1 to 3"),
        ("generate banana --output new", "banana"),
    ],
)
def test_bad_input_exits_with_2_and_names_its_cause(perv, square, command, cause):
    status, out, err = perv(*command.split())
    assert (status, out) == (2, "")
    assert cause in err
    assert load("case").branches == square.branches


def test_a_name_cannot_steer_the_terminal(perv, square):
    named = (replace(branch, name="a\x1b[2Jb") for branch in square.branches)
    write_case(replace(square, branches=tuple(named)), "named")
    out = perv("plan", "named", *QUICK)[1]
    assert "[2Jb" in out
    assert "\x1b" not in out


def test_nothing_heavy_is_imported_unless_it_is_needed(perv):
    script = (
        "import atexit, sys; from perv_core.cli import main;"
        "atexit.register(lambda: print({'PySide6', 'numba'} & set(sys.modules))); main()"
    )
    command = [sys.executable, "-c", script, "export", "case", "plan.json", "--output", "w.xlsx"]
    assert subprocess.run(command, capture_output=True, text=True, check=True).stdout == "set()\n"


def test_a_bug_is_not_taken_for_a_plan_with_shortfalls(perv, monkeypatch):
    monkeypatch.setattr(sys.modules["perv_core.cli.check"], "read_plan", lambda *_: 1 / 0)
    status, _, err = perv("check", "case", "plan.json")
    assert (status, "ZeroDivisionError" in err) == (70, True)

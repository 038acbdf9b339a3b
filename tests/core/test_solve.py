import math

import pytest

import perv_core
from perv_core import InputError, Route, Stop, solve
from perv_core.thesis.generator import generate


def test_the_public_names():
    names = "InputError Locks Plan Problem Progress Route Stop evaluate load solve"
    names += " Project Results Study from_rows open_project save_project simulate"
    names += " change_project close plan_week update"
    assert sorted(perv_core.__all__) == sorted(names.split())
    assert all(hasattr(perv_core, name) for name in perv_core.__all__)


def test_the_square_gets_its_optimum(square):
    plan = solve(square, iterations=300)
    assert [(route.pe, set(route.branches)) for route in plan.routes] == [(1, {"N", "E"})]
    assert plan.cost.total == pytest.approx(20 + math.sqrt(200) + 40 - 0.2 * 170)


@pytest.mark.parametrize("threads", [1, 3])
def test_a_seed_and_an_iteration_count_repeat_the_plan(threads):
    problem = generate("s050a01")
    first, again, other = (
        solve(problem, iterations=12000, seed=seed, threads=threads) for seed in (1, 1, 2)
    )
    assert first.to_dict() == again.to_dict()
    assert first.run.ahead == again.run.ahead != other.run.ahead
    assert first.run.iterations == 12000 * threads


def test_progress_shows_plans_and_cancelling_keeps_the_best():
    heard = []
    plan = solve(
        generate("s150b01"),
        time_limit=600,
        progress=heard.append,
        cancel=lambda: any(report.plan for report in heard),
    )
    assert [report.phase for report in heard][-2:] == ["preparing", "searching"]
    assert plan.run.stopped and plan.routes and not plan.violations
    totals = [total for _, total in plan.run.curve]
    assert totals[-1] == pytest.approx(plan.cost.total)


def test_no_time_at_all_still_gives_a_plan(square):
    assert solve(square, time_limit=0).feasible


def test_an_error_in_the_listener_ends_the_search(square):
    def listener(report):
        if report.phase == "searching":
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        solve(square, time_limit=600, progress=listener)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"method": "fast"}, "fast"),
        ({"time_limit": math.nan}, "time limit"),
        ({"iterations": -1}, "iterations"),
        ({"threads": 0}, "threads"),
        ({"start": [Route(1, "T9", (Stop("N", 1),))]}, "T9"),
    ],
)
def test_bad_arguments_are_named(square, arguments, cause):
    with pytest.raises(InputError, match=cause):
        solve(square, **arguments)

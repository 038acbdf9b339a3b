"""A preview looks at part of the plan. It must say what the evaluator says of the whole."""

import random
from collections import Counter
from dataclasses import astuple, replace

import pytest

from perv_core import evaluate, load
from perv_core import plan_edits as edits
from perv_core.plan_edits import AtDepot, Cargo, InPe, NewTrip, OnRoute, Out
from perv_core.thesis.generator import generate


def with_free_refills():
    problem = generate("s030a01")
    branches = [
        replace(b, items=(replace(b.items[0], holding_cost=0.02),)) for b in problem.branches
    ]
    return replace(
        problem,
        branches=branches,
        depots=[replace(problem.depots[0], stock=2500, supply=900, holding_cost=0.01)],
        settings=replace(problem.settings, refill="free"),
    )


def any_edit(problem, plan, chance):
    stops = [(index, name) for index, route in enumerate(plan.routes) for name in route.branches]
    picks = stops + [(None, branch.id) for branch in chance.sample(problem.branches, 20)]
    cargo = Cargo(tuple(chance.sample(picks, chance.choice([1, 1, 3]))))
    pe = chance.randint(1, problem.settings.periods)
    targets = [InPe(pe), Out(), NewTrip(pe, chance.choice(problem.fleet).id)]
    targets.append(AtDepot(chance.choice(problem.depots).id, chance.choice([pe, None])))
    if plan.routes:
        route = chance.randrange(len(plan.routes))
        targets += [
            OnRoute(route),
            OnRoute(route, chance.randint(0, len(plan.routes[route].stops))),
        ]
        if chance.random() < 0.15:
            cargo = Cargo.of_route(plan, chance.randrange(len(plan.routes)))
    return edits.propose(problem, plan, cargo, chance.choice(targets))


@pytest.mark.parametrize("make", [lambda: load("demo"), with_free_refills], ids=["demo", "free"])
def test_a_predicted_change_equals_a_recount(make):
    problem, chance, seen = make(), random.Random(1), Counter()
    plan = evaluate(problem, ())
    for _ in range(60):
        if (move := any_edit(problem, plan, chance)) is None:
            continue
        after = edits.apply(problem, move)
        assert after == evaluate(replace(problem), after.routes)  # a copy has judged nothing yet
        change = [a - b for a, b in zip(astuple(after.cost), astuple(plan.cost), strict=True)]
        assert list(astuple(move.effect.cost)) == pytest.approx(change, abs=1e-6)
        assert move.effect.km == pytest.approx(after.km - plan.km, abs=1e-6)
        broken = {violation.message for violation in after.violations}
        late = {short.branch for short in after.shortfalls} & set(move.cargo.branches)
        assert {t.values["branch"] for t in move.effect.troubles if t not in broken} == {
            problem.label(name) for name in late
        }
        new_rules = {v.rule for v in after.violations} - {v.rule for v in plan.violations}
        assert new_rules <= {v.rule for v in after.violations if v.message in move.effect.troubles}
        seen[bool(move.effect.troubles)] += 1
        plan = after
    assert min(seen[True], seen[False]) >= 5

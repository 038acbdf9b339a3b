from dataclasses import replace

import numpy as np

from perv_core.demand.daily import daily_of
from perv_core.model import Item, Record
from perv_core.model.forecasts import Event
from perv_core.stock.review import basis, drivers, findings


def steady(seed, days=140):
    return np.random.default_rng(seed).normal(20, 4, days)


def named(problem):
    return {daily_of(problem).keys[found.item][0]: found for found in findings(problem)}


def test_a_leak_a_stuck_gauge_and_a_lost_customer_are_named_among_steady_branches(past):
    history = [r for n in range(60) for r in past.used(steady(n), f"B{n}")]
    history += past.used(steady(70) + 25 * (np.arange(140) >= 130), "leak")
    history += past.used(steady(71) * (np.arange(140) < 125), "lost")
    history += past.read(np.maximum(450, 1000 - 20 * np.arange(45)), "stuck")
    history += [Record("gone", past.day(day), delivered=700.0) for day in range(-300, -90, 30)]
    history += past.read(1000 - 10 * np.arange(20), "drained")[:-3]
    history += past.used(steady(72), "misstated")
    items = {"drained": Item(1000, 100), "misstated": Item(1000, 500, 5), "new": Item(1000, 500)}
    found = named(past.case(history, items))
    said = {
        "leak": "leak",
        "lost": "Used only",
        "stuck": "has not moved since Sat 19 Dec",
        "gone": "No delivery since",
        "drained": "The stock is 100, where about 810",
        "misstated": "you gave makes 140",
        "new": "borrowed",
    }
    assert {name: said[name] for name in found if said.get(name, "?") in found[name].text} == said
    assert [name for name in found if not found[name].disagrees] == ["new"]
    assert len(found) == len(said)


def test_the_basis_and_the_drivers_are_put_in_words(past):
    fairs = np.arange(-140, 7) % 30 == 2
    events = [Event(past.day(day - 140), "fair") for day in np.flatnonzero(fairs)]
    problem = past.case(past.used(20.0 * (1 + fairs[:140])), events=events)
    assert basis(problem, 0) == "Forecast from 140 days of history."
    (effect,) = drivers(problem, 0, 7)
    assert effect.endswith("% on Wed 6 Jan")
    assert abs(effect.values["change"] - 1) < 0.1
    given = replace(problem.branches[0], items=(Item(1000, 450, 20),))
    assert drivers(replace(problem, branches=[given]), 0, 7) == []

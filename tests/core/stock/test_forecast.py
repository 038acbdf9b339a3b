from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pytest

from perv_core.model import Item, Record
from perv_core.model.parts import DISTRIBUTIONS
from perv_core.stock import outlook
from perv_core.stock.forecast import forecast, history_of, usage

MONDAY = date(2025, 3, 3)
WEEK = np.array([80.0, 100, 100, 120, 200, 100, 0])


def daily(values):
    return [Record("A", MONDAY + timedelta(n), consumed=float(v)) for n, v in enumerate(values)]


def noisy(weeks, seed=1):
    return np.tile(WEEK, weeks) * np.random.default_rng(seed).normal(1, 0.1, 7 * weeks)


def reading(day, stock=None, delivered=None):
    return Record("A", MONDAY + timedelta(day), stock=stock, delivered=delivered)


def test_finds_the_weekday_pattern_and_the_spread():
    found = forecast(daily(noisy(30)))
    assert found.mean == pytest.approx(WEEK, abs=9)
    assert found.sd == pytest.approx(0.1 * WEEK, abs=5)
    assert found.ratios.mean() == pytest.approx(1)
    assert found.ratios.std() == pytest.approx(0.1, abs=0.03)


def test_gaps_a_typo_and_a_freak_day_change_little():
    values = noisy(30)
    clean = forecast(daily(values))
    values[-3], values[-5] = 200_000, 700
    records = [record for n, record in enumerate(daily(values)) if n % 5 != 3]
    assert forecast(records[::-1]).mean == pytest.approx(clean.mean, rel=0.08, abs=1)


def test_follows_a_lasting_change():
    found = forecast(daily(np.r_[noisy(20), 2 * noisy(12, seed=2)]))
    assert 1.75 < sum(found.mean) / WEEK.sum() < 2.1


def test_irregular_readings_and_deliveries_give_the_same_demand():
    random, stock, records = np.random.default_rng(3), 1000.0, []
    for day, used in enumerate(noisy(60)):
        if stock < 300:
            records.append(reading(day, stock, 1000 - stock))
            stock = 1000.0
        elif random.random() < 0.2:
            records.append(reading(day, stock))
        stock -= used
    assert forecast(records).mean == pytest.approx(WEEK, abs=20)


def test_weekly_readings_cannot_tell_weekdays_apart():
    found = forecast([reading(7 * week, 300.0, 700.0) for week in range(6)])
    assert found.mean == pytest.approx([100] * 7)


def test_usage_counts_no_day_twice_and_skips_an_unrecorded_delivery():
    records = [reading(0, 50.0), reading(1, delivered=20.0), reading(3, 40.0), reading(5, 90.0)]
    found = usage([*records, *daily([12])])
    assert [(len(each.days), each.total) for each in found] == [(1, 12), (2, 18)]


def test_a_slow_seller_keeps_its_rare_sales():
    found = forecast(daily([30 if day % 15 == 7 else 0 for day in range(300)]))
    assert np.mean(found.mean) == pytest.approx(2, rel=0.3)


def test_too_little_history_gives_nothing_and_an_idle_branch_gives_zero():
    assert forecast([]) is None
    assert forecast(daily([5, 6, 7])) is None
    assert forecast(daily([0] * 10)).mean == (0,) * 7


@pytest.mark.parametrize("seed", range(20))
def test_any_sparse_history_gives_finite_figures(seed):
    random = np.random.default_rng(seed)
    days = random.choice(700, 12, replace=False)
    values = random.exponential(10, 12) * (random.random(12) < seed / 20)
    found = forecast(
        [
            Record("A", MONDAY + timedelta(int(day)), consumed=float(value))
            for day, value in zip(days, values, strict=True)
        ]
    )
    figures = np.r_[found.mean, found.sd, found.ratios]
    assert np.isfinite(figures).all()
    assert figures.min() >= 0
    assert max(found.mean) <= 7 * values.max()


def from_history(square, values, **item):
    branch = replace(square.branches[0], id="A", items=(Item(1000, 450, **item),))
    return replace(square, branches=[branch], history=daily(values))


@pytest.mark.parametrize("distribution", DISTRIBUTIONS)
def test_the_deadline_follows_the_forecast_weekdays(square, distribution):
    problem = from_history(square, noisy(30), distribution=distribution)
    friday = replace(problem.settings, start_date=MONDAY + timedelta(4))
    # 450 last from Monday to Thursday; from Friday, over the idle Sunday, until Monday.
    for case, days in ((problem, WEEK), (replace(problem, settings=friday), np.roll(WEEK, -4))):
        assert outlook(case).demand.mean[0] == pytest.approx(days, abs=9)
        assert outlook(case).critical_pe[0] == 4


def test_forecasts_outlive_an_edit_but_not_a_new_history(square):
    problem = from_history(square, [5] * 14)
    first = history_of(problem.history).forecast("A", "")
    assert history_of(replace(problem, name="edited").history).forecast("A", "") is first
    assert outlook(replace(problem, history=daily([9] * 14))).demand.mean == pytest.approx(9)

"""Every kind of record that operators keep gives the demand that was really there."""

from datetime import date

import numpy as np
import pytest

from perv_core.demand.forecast import history_of
from perv_core.model import Record
from perv_core.stock import demand_of


def totals(records):
    found = history_of(tuple(records)).evidence(None)["A", ""]
    return list(zip((found.end - found.first).tolist(), found.amount.tolist(), strict=True))


def test_no_day_is_counted_twice_and_an_unrecorded_delivery_is_skipped(past):
    records = [
        Record("A", past.day(0), consumed=12, stock=50),
        Record("A", past.day(1), delivered=20),
        Record("A", past.day(3), stock=40),
        Record("A", past.day(5), stock=90),
    ]
    assert totals(records) == [(1, 12), (2, 18)]


def test_tickets_alone_replace_what_was_used_since_the_one_before(past):
    days = np.array([-90, -81, -60, -55, -30, -12, -3])
    tickets = zip(days, np.diff(days, prepend=-500) * 10.0, strict=True)
    history = [Record("A", past.day(day), delivered=amount) for day, amount in tickets]
    assert past.ahead(history) == pytest.approx(10, rel=0.01)


def test_old_tickets_and_new_readings_both_count(past):
    tickets = [Record("A", past.day(day), delivered=100.0) for day in (-40, -30, -20)]
    assert totals([*tickets, *past.read([500, 430], every=7)]) == [(10, 100), (10, 100), (7, 70)]


@pytest.mark.parametrize("seed", range(5))
def test_a_noisy_gauge_does_not_inflate_demand(past, seed):
    stocks = 900 - 5 * np.arange(57) + np.random.default_rng(seed).uniform(-15, 15, 57)
    assert past.ahead(past.read(stocks)).mean() == pytest.approx(5, rel=0.1)


def test_a_coarse_gauge_and_a_false_reading(past):
    stocks = (950 - 4 * np.arange(200)) // 50 * 50
    stocks[-10] = 990
    assert past.ahead(past.read(stocks)).mean() == pytest.approx(4, rel=0.1)


@pytest.mark.parametrize("order", [1, -1])
def test_several_readings_a_day_show_the_deliveries_too(past, order):
    history = [
        Record("A", past.day(step // 24), stock=1000.0 - 10 * ((step - 7) % 60))
        for step in range(-24 * 20, 0)
    ]
    assert len(totals(history[::order])) == 19
    assert past.ahead(history[::order]).mean() == pytest.approx(240, rel=0.03)


def test_a_reading_taken_after_its_days_delivery(past):
    history = past.read([1000 - 40 * (day % 20) for day in range(70)])
    history += [Record("A", history[day].date, delivered=800.0) for day in (20, 40, 60)]
    assert past.ahead(history) == pytest.approx(40, rel=0.01)


@pytest.mark.parametrize("heel", [0, 40])
def test_days_with_an_empty_tank_are_not_days_without_demand(past, heel):
    stocks = np.maximum(heel, 1000 - 40 * np.arange(56))
    assert past.ahead(past.read(stocks)) == pytest.approx(40, rel=0.01)


def test_nor_are_days_with_no_sales_for_want_of_stock(past):
    assert past.ahead(past.used([40] * 30 + [0] * 10 + [40] * 3)) == pytest.approx(40, rel=0.01)
    empty = [Record("A", past.day(day), stock=0.0) for day in range(-25, 0)]
    history = [*past.used([40] * 30 + [0] * 25), *empty]
    assert past.ahead(history) == pytest.approx(40, rel=0.01)


def test_a_stuck_gauge_does_not_stop_the_forecast(past):
    stocks = np.maximum(400, 1000 - 20 * np.arange(50))
    assert past.ahead(past.read(stocks)) == pytest.approx(20, rel=0.01)


@pytest.mark.parametrize("day", [1, 15, 28])
def test_monthly_totals(past, day):
    history = [Record("A", date(2026, month, day), consumed=300.0) for month in range(1, 13)]
    assert past.ahead(history).mean() == pytest.approx(9.9, rel=0.04)


def test_a_total_written_today_cannot_be_of_the_month_to_come():
    history = history_of(tuple(Record("A", date(2026, m, 1), consumed=9.0) for m in range(1, 7)))
    for today, end in (date(2026, 6, 2), date(2026, 6, 1)), (date(2026, 7, 6), date(2026, 7, 2)):
        assert history.evidence(today)["A", ""].end[-1] == end.toordinal()


def test_scattered_days_are_single_days(past):
    history = [Record("A", past.day(day), consumed=10.0) for day in (-90, -89, -60, -52, -9, -7)]
    assert past.ahead(history) == pytest.approx(10)


def test_a_mistyped_year_is_left_out(past):
    history = [*past.used([10] * 30), Record("A", date(2207, 1, 1), consumed=70.0)]
    assert past.ahead(history) == pytest.approx(10)


@pytest.mark.parametrize("seed", range(40))
def test_any_history_gives_finite_figures(past, seed):
    random = np.random.default_rng(seed)
    span, known = random.choice([3, 40, 900]), random.random(3)

    def cells():
        values = random.exponential(10, 3).round() * (random.random(3) < (seed % 10 + 1) / 10)
        return [v if random.random() < k else None for v, k in zip(values, known, strict=True)]

    history = [
        Record(str(random.choice(["A", "B", "C"])), past.day(-random.integers(span)), *cells())
        for _ in range(random.choice([2, 12, 200]))
    ]
    figures = np.array(demand_of(past.case(history)).moments(0, 1, np.arange(30)))
    assert np.isfinite(figures).all()
    assert 0 <= figures.min() <= figures[0, -1] < 30 * 300

from dataclasses import replace

import numpy as np
import pytest

from perv_core import InputError
from perv_core.demand.daily import Source, daily_of
from perv_core.model import Days, Item, Record
from perv_core.model.forecasts import Event, Temperature
from perv_core.model.holidays import public_holidays
from perv_core.model.parts import DISTRIBUTIONS
from perv_core.stock import demand_of, outlook

WEEK = np.array([80.0, 100, 100, 120, 200, 100, 0])
DAYS = np.arange(-730, 60)
WINTER = np.cos(2 * np.pi * (DAYS - 10) / 365.25)
TEMPERATURE = 10 - 8 * WINTER + np.random.default_rng(0).normal(0, 3, len(DAYS) // 10).repeat(10)
HEATING = 2 + np.maximum(0, 15 - TEMPERATURE)


def noisy(values, seed=1, sd=0.1):
    return values * np.random.default_rng(seed).normal(1, sd, np.shape(values))


def weeks(count, seed=1):
    return noisy(np.tile(WEEK, count), seed)


def weather(past, until=60):
    pairs = zip(DAYS, TEMPERATURE.tolist(), strict=True)
    return [Temperature(past.day(day), degrees) for day, degrees in pairs if day < until]


def test_finds_the_weekday_pattern_and_the_spread(past):
    demand = demand_of(
        past.case(past.used(weeks(30)), {"A": Item(900, 0, distribution="empirical")})
    )
    assert demand.mean[0] == pytest.approx(WEEK, abs=9)
    assert np.sqrt(demand.variance[0]) == pytest.approx(0.1 * WEEK, abs=5)
    assert demand.ratios[0].mean() == pytest.approx(1)
    assert demand.ratios[0].std() == pytest.approx(0.1, abs=0.03)


def test_gaps_a_typo_and_a_freak_day_change_little(past):
    values = weeks(30)
    clean = past.ahead(past.used(values))
    values[-3], values[-5] = 200_000, 700
    records = [record for n, record in enumerate(past.used(values)) if n % 5 != 3]
    assert past.ahead(records[::-1]) == pytest.approx(clean, rel=0.08, abs=1)


def test_follows_a_lasting_change(past):
    found = past.ahead(past.used(np.r_[weeks(20), 2 * weeks(6, seed=2)]))
    assert 1.85 < found.sum() / WEEK.sum() < 2.15


def test_irregular_readings_and_deliveries_give_the_same_demand(past):
    random, stock, records = np.random.default_rng(3), 1000.0, []
    for day, used in enumerate(weeks(60), -420):
        if stock < 300:
            records.append(Record("A", past.day(day), stock=stock, delivered=1000 - stock))
            stock = 1000.0
        elif random.random() < 0.2:
            records.append(Record("A", past.day(day), stock=stock))
        stock -= used
    assert past.ahead(records) == pytest.approx(WEEK, abs=20)


def test_weekly_readings_take_their_weekdays_from_the_others(past):
    weekly = [Record("A", past.day(-7 * n), stock=300.0, delivered=700.0) for n in range(6)]
    assert past.ahead(weekly) == pytest.approx([100] * 7)
    others = [record for n in range(5) for record in past.used(weeks(10, n), f"B{n}")]
    assert past.ahead(weekly + others) == pytest.approx(WEEK, abs=10)


def test_a_slow_seller_keeps_its_rare_sales_and_an_idle_branch_has_none(past):
    sales = [30 if day % 15 == 7 else 0 for day in range(300)]
    assert past.ahead(past.used(sales), days=28).mean() == pytest.approx(2, rel=0.3)
    assert not past.ahead(past.used([0] * 10)).any()


def test_a_year_of_fortnightly_readings_teaches_the_weathers_effect(past):
    stocks = 9000 - np.r_[0, noisy(HEATING, sd=0.3)[-60 - 364 : -60].cumsum()][::14]
    found = past.ahead(past.read(stocks, every=14), days=60, weather=weather(past))
    assert found.reshape(6, 10).sum(axis=1) == pytest.approx(
        HEATING[-60:].reshape(6, 10).sum(axis=1), rel=0.12
    )


def test_normals_follow_the_weather_table_with_a_wider_band(past):
    history = past.used(noisy(HEATING)[:-60])
    known, normal = (demand_of(past.case(history, weather=weather(past, n))) for n in (60, 0))
    assert normal.expected(0, 1, 30) == pytest.approx(30 * 15, rel=0.15)
    assert normal.expected(0, 180, 30) < 30 * 4
    assert normal.spread(0, 1, 7) > 2 * known.spread(0, 1, 7)


def test_weather_that_does_not_matter_changes_nothing(past):
    found = past.ahead(past.used(noisy(np.full(730, 50))), days=60, weather=weather(past))
    assert found == pytest.approx(50, rel=0.06)


def test_a_season_is_learnt_and_lent_to_a_new_branch(past):
    true = 50 * (1 - 0.5 * np.sin(2 * np.pi * np.arange(-730, 120) / 365.25))
    history = [r for n in range(4) for r in past.used(noisy(true[:730], n), f"B{n}")]
    history += past.used(noisy(true[700:730]), "new")
    for item in (0, 4):
        assert past.ahead(history, 120, item)[-28:].sum() == pytest.approx(
            true[-28:].sum(), rel=0.1
        )


def test_growth_goes_on(past):
    found = past.ahead(past.used(noisy(100 + 0.2 * np.arange(-300, 0), sd=0.05)), days=56)
    assert found[-28:].mean() == pytest.approx(108, abs=3)


def test_events_and_holidays_are_learnt(past):
    dates = [past.day(day) for day in range(-730, 120)]
    fairs = np.isin(np.arange(-730, 120) % 97, (3, 4))
    closed = np.array([day in public_holidays("BR-SP", day.year) for day in dates])
    true = 50 * (1 + fairs) * ~closed
    found = past.ahead(
        past.used(noisy(true[:730])),
        days=120,
        settings={"country": "br-sp"},
        events=[Event(day, "Fair") for day, on in zip(dates, fairs, strict=True) if on],
    )
    assert closed[730:].any()
    assert found == pytest.approx(true[730:], rel=0.12, abs=3)


def test_holidays_can_be_days_off(past):
    settings = {"country": "GB-ENG", "days_off": Days(holidays=True), "start_date": past.day(-4)}
    problem = past.case(past.used([5] * 9), settings=settings)
    assert problem.working_pes(3)[0].tolist() == [True, False, True]
    for country, cause in ("", "need a country"), ("Narnia", "not a known"), ("GB-XX", "ENG, NIR"):
        with pytest.raises(InputError, match=cause):
            replace(problem, settings=replace(problem.settings, country=country))


def test_a_branch_with_little_or_no_history_borrows_and_is_less_sure(past):
    history = [r for n in range(5) for r in past.used(weeks(10, n), f"B{n}")]
    problem = past.case([*history, *past.used([30], "thin")], {"none": Item(500, 100)})
    demand = demand_of(problem)
    assert daily_of(problem).source[4:].tolist() == [Source.HISTORY, Source.THIN, Source.BORROWED]
    assert demand.mean[6] == pytest.approx(WEEK / 2, abs=5)
    assert demand.spread(6, 1, 7) / 350 > 3 * demand.spread(0, 1, 7) / 700


def test_one_ticket_is_no_reason_to_refuse_a_case_but_no_figure_at_all_is(past):
    problem = past.case([Record("A", past.day(-9), delivered=500.0)])
    assert daily_of(problem).source.tolist() == [Source.GUESSED]
    assert outlook(problem).critical_pe[0] < 14
    with pytest.raises(InputError, match="no history"):
        replace(problem, history=())


def test_a_yearly_figure_is_spread_by_the_weather(past):
    items = {"A": Item(1000, 1000, 10, seasonal=True), "B": Item(1000, 1000, 10)}
    demand = demand_of(past.case([], items, weather=weather(past, 0)))
    assert demand.expected(0, 1, 364) == pytest.approx(3640, rel=0.01)
    assert demand.expected(0, 1, 30) > 4 * demand.expected(0, 180, 30)
    assert demand.expected(1, 1, 30) == 300
    assert past.ahead([], items=items).tolist() == [10] * 7


def test_the_band_holds_where_busy_days_come_in_runs(past):
    random, values = np.random.default_rng(5), np.zeros((300, 214))
    for day in range(1, 214):
        values[:, day] = 0.6 * values[:, day - 1] + random.normal(0, 12, 300)
    values += 100
    history = [r for n, own in enumerate(values) for r in past.used(own[:200], f"B{n}")]
    demand = demand_of(past.case(history))
    for days in (1, 7, 14):
        mean, sd = demand.moments(np.arange(300), 1, days)
        held = np.mean(abs(values[:, 200 : 200 + days].sum(axis=1) - mean) <= 1.96 * sd)
        assert 0.91 < held < 0.99
    assert (demand.spread(0, -27, 28) / demand.spread(0, 1, 1)) > 1.4 * np.sqrt(28)


@pytest.mark.parametrize("distribution", DISTRIBUTIONS)
def test_the_deadline_follows_the_forecast_weekdays(past, distribution):
    items = {"A": Item(1000, 450, distribution=distribution)}
    # 450 last from Monday to Thursday; from Friday, over the idle Sunday, until Monday.
    for first in (0, 4):
        problem = past.case(past.used(weeks(30)), items, {"start_date": past.day(first)})
        assert outlook(problem).demand.mean[0] == pytest.approx(np.roll(WEEK, -first), abs=9)
        assert outlook(problem).critical_pe[0] == 4


def test_a_fit_outlives_an_edit_but_not_a_new_history(past):
    problem = past.case(past.used([5] * 14))
    assert daily_of(replace(problem, name="edited")).model is daily_of(problem).model
    assert outlook(replace(problem, history=past.used([9] * 14))).demand.mean == pytest.approx(9)

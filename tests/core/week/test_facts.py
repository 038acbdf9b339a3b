import datetime as dt
import random
from collections import Counter
from dataclasses import replace
from functools import reduce

import pytest

from perv_core import close, open_project, save_project
from perv_core.data_edits.project import with_problem
from perv_core.data_edits.rows import Row, TableEdit
from perv_core.evaluation import evaluate, refill
from perv_core.model import (
    Branch,
    Days,
    Depot,
    Item,
    Order,
    Problem,
    Project,
    Record,
    Route,
    Settings,
    Stop,
    Vehicle,
)
from perv_core.model.facts import NEVER_READ, StockReading, Ticket
from perv_core.stock import outlook
from perv_core.week import cycle
from perv_core.week.facts import caught_up, with_facts
from perv_core.week.passing import planned_deliveries
from perv_core.week.record.corrections import with_delivery
from perv_core.week.record.reading import run_outs

MONDAY = dt.date(2027, 1, 4)


def day(number, hour=0):
    return dt.datetime.combine(MONDAY, dt.time(hour)) + dt.timedelta(number)


def dealer(**changes):
    """A and B are kept in stock, C is on call, and T has twin tanks."""
    twins = (Item(600, 300, 10, tank="1"), Item(400, 200, 10, tank="2"))
    branches = [
        Branch("A", 10, 0, (Item(5000, 600, 100),)),
        Branch("B", 0, 10, (Item(1000, 500, 20, fill_to=800),)),
        Branch("C", -10, 0, (Item(500, 0),), on_call=True),
        Branch("T", 0, -10, twins),
    ]
    settings = Settings(start_date=MONDAY, days_off=Days(frozenset({5, 6})), load_reserve=0)
    problem = Problem([Depot("D", 0, 0)], branches, [Vehicle("V", 9000)], settings)
    return Project(replace(problem, **changes))


def planned(project, *stops):
    routes = [Route(pe, "V", (Stop(name),)) for pe, name in stops]
    return replace(project, plan=evaluate(project.problem, refill(project.problem, routes)))


def given(project, *rows):
    tables = {
        "tickets": [row for row in rows if isinstance(row, Ticket)],
        "readings": [row for row in rows if isinstance(row, StockReading)],
    }
    if orders := [row for row in rows if isinstance(row, Order)]:
        tables["orders"] = {o.id: o for o in (*project.problem.orders, *orders)}.values()
    return with_facts(project, replace(project.problem, **tables))


def marked(project, pes=1):
    deliveries = planned_deliveries(project.problem, project.plan)
    return cycle.mark_driven(project, pes, [each for each in deliveries if each.pe <= pes])


def stock(project, name):
    [item] = project.problem.stocks_of(project.problem.branch(name))
    return item.stock, item.stock_age


def drops(project, week=0):
    rows = project.weeks[week].drops
    return [((d.date - MONDAY).days, d.branch, d.planned, d.delivered) for d in rows]


def test_a_reading_given_again_does_not_erase_that_days_delivery():
    reading = StockReading("A", MONDAY, 600)
    rest = marked(planned(given(dealer(), reading), (1, "A")))
    assert stock(rest, "A") == (5000, 1)
    assert given(rest, reading) == rest


def test_nor_does_a_table_with_no_dates_unless_most_of_its_stocks_are_new():
    rest = marked(planned(dealer(), (1, "A")))
    first, *others = dealer().problem.branches
    again = with_facts(rest, replace(rest.problem, branches=(first, *others)))
    assert (again.problem.readings, stock(again, "A")) == (rest.problem.readings, (5000, 1))
    others = [replace(b, items=tuple(replace(i, stock=77) for i in b.items)) for b in others]
    newer = with_facts(rest, replace(rest.problem, branches=(first, *others)))
    assert (stock(newer, "A"), stock(newer, "B")) == ((600, 0), (77, 0))


def test_a_typed_stock_is_a_fact_that_a_file_read_again_leaves_alone():
    facts = StockReading("B", day(0, 5), 300), Ticket("B", day(-3), 400)
    project = given(dealer(), *facts)
    for typed in (350, 250, 350):
        edit = TableEdit(project.problem, "branches")
        edit.set(Row(1), {"level": typed})
        project = given(with_problem(project, edit.finish(), same_rows=True), *facts)
        assert stock(project, "B") == (typed, 0)
    assert stock(close(given(project, Ticket("B", MONDAY, 450))), "B") == (800, 7)


@pytest.mark.parametrize(
    ("facts", "wanted"),
    [
        ([Ticket("B", day(2), 100)], (800, 5)),
        ([Ticket("B", day(2), 100, after=700)], (700, 5)),
        ([Ticket("B", day(2), 100, left="part")], (560, 5)),
        ([Ticket("B", day(2), 300), StockReading("B", day(2), 460)], (800, 5)),
        ([Ticket("B", day(2), 300), StockReading("B", day(2, 16), 460)], (800, 5)),
        ([Ticket("B", day(2), 300), StockReading("B", day(2, 10), 780)], (780, 5)),
        ([Ticket("B", day(2, 9), 300), StockReading("B", day(2, 16), 460)], (460, 5)),
        ([Ticket("B", day(2), 300), Ticket("B", day(9), -300)], (500, 7)),
        ([Ticket("B", day(2), 0)], (500, 7)),
        ([Ticket("B", day(2), 300), StockReading("B", day(360), 10)], (800, 5)),
        ([Ticket("C", day(2), 200, product="LP")], (200, 5)),
        ([StockReading("T", day(3), 100, tank="2")], (270 + 100, 4)),
        ([StockReading("T", day(1), 100, tank="2"), Ticket("T", day(2), 600)], (1000, 5)),
    ],
)
def test_what_the_facts_say_of_a_stock(facts, wanted):
    assert stock(close(given(dealer(), *facts)), facts[0].branch) == wanted


def numbered(number, offset, quantity):
    return Ticket("B", day(offset), quantity, ticket=number)


@pytest.mark.parametrize(
    ("files", "wanted"),
    [
        ([[("1", -9, 300), ("1", -9, 300)], [("1", -9, 300)]], {-9: 300}),
        ([[("1", -9, 300)], [("1", -8, 310)], [("1", -9, 300)]], {-8: 310}),
        ([[("2", -2, -400)], [("1", -9, 400), ("3", -9, 300)]], {-9: 300}),
        ([[("1", -9, 400), ("1", -9, -400)], [("1", -9, 300)]], {-9: 300}),
        ([[("1", -9, 400), ("2", -2, -50)]], {-9: 350}),
        ([[("", -9, 300), ("", -9, -300), ("", -9, 300)]] * 2, {-9: 300}),
        ([[("", -9, 300), ("", -9, -300)] * 2], {}),
        ([[("", -9, 300)], [("1", -9, 300)]], {-9: 300}),
    ],
)
def test_a_ticket_counts_once_less_its_credit(files, wanted):
    project = dealer()
    for rows in files:
        project = given(project, *(numbered(*row) for row in rows))
    records = project.problem.records
    assert {(r.date - MONDAY).days: r.delivered for r in records if r.delivered} == wanted


def test_the_forecast_learns_from_tickets_and_from_a_history_with_a_credit():
    rows = [(-30 * month, 300) for month in range(1, 11)] + [(-90, -300), (-90, 300)]
    history = [Record("A", day(offset).date(), delivered=amount) for offset, amount in rows]
    tickets = [Ticket("A", day(offset), amount) for offset, amount in rows]
    branches = [Branch("A", 1, 1, (Item(1000, 0, stock_age=NEVER_READ),))]
    for table in ({"history": history}, {"tickets": tickets}):
        case = with_facts(None, dealer(branches=branches, **table).problem)
        assert outlook(case.problem).demand.mean[0].mean() == pytest.approx(10, rel=0.03)
    assert stock(case, "A") == (1000, 30)


def test_late_tickets_are_set_against_their_stops_and_the_rest_were_not_made():
    week = planned(dealer(), (1, "A"), (2, "T"), (5, "B"))
    assert drops(close(week)) == [(0, "A", 4400, 4400), (1, "T", 520, 520), (4, "B", 380, 380)]
    rest = given(marked(week, 2), Ticket("A", MONDAY, 4390, vehicle="V"))
    assert drops(rest) == [(0, "A", 4400, 4390), (1, "T", 520, 520)]
    closed = given(close(rest), Ticket("B", day(5), 400))
    assert drops(closed) == [(0, "A", 4400, 4390), (1, "T", 520, 0), (5, "B", 380, 400)]
    assert (stock(closed, "T"), stock(closed, "B")) == ((500, 7), (800, 2))
    assert (closed.weeks[0].totals.km, closed.weeks[0].totals.missed) == (40, 1)


def test_a_ticket_after_midnight_belongs_to_its_night_shift():
    week = planned(dealer(vehicles=[Vehicle("V", 9000, start_time=23.9)]), (1, "A"), (2, "A"))
    rest = given(marked(week), Ticket("A", day(1, 1), 4380))
    assert (drops(rest), stock(rest, "A")) == ([(0, "A", 4400, 4380)], (5000, 1))
    closed = close(given(rest, Ticket("A", day(2, 1), 90)))
    assert drops(closed) == [(0, "A", 4400, 4380), (1, "A", 100, 90)]


def test_facts_of_days_still_to_drive_wait_until_the_week_is_planned_again():
    week = planned(dealer(), (1, "A"))
    waiting = given(week, Ticket("A", MONDAY, 4400), StockReading("B", day(2), 100))
    assert (waiting.plan.routes, waiting.problem.timelines.waiting) == (week.plan.routes, 2)
    latest = caught_up(waiting)
    assert (stock(latest, "A"), stock(latest, "B")) == ((5000, 0), (100, 0))


def test_an_order_is_closed_early_stays_closed_and_is_opened_by_a_credit():
    urgent = Order("U", "C", quantity=200, start=day(3).date(), until=day(4).date())
    later = Order("L", "C", quantity=250, until=day(10).date())
    old = Ticket("C", day(-20), 200, after=400)
    project = given(dealer(), urgent, later, old)
    assert list(project.problem.order_index) == ["U", "L"]
    project = given(close(given(project, Ticket("C", day(1), 180))), urgent, later)
    assert list(project.problem.order_index) == ["L"]
    plan = planned(project, (1, "C")).plan
    assert (plan.delivered, plan.violations) == (250, ())  # the order shows that there is room
    project = given(project, Ticket("C", day(7), -180))
    assert set(project.problem.order_index) == {"U", "L"}
    assert list(given(project, Ticket("C", day(2), 9, order="L")).problem.order_index) == ["U"]


def test_a_new_order_is_not_closed_by_the_tickets_that_come_with_it():
    ticket = Ticket("B", day(1), 300)
    done, new = (Order(name, "B", until=day(n).date()) for name, n in (("done", 2), ("new", 9)))
    assert close(given(dealer(), ticket, new)).problem.orders == (new,)
    assert given(close(given(dealer(), ticket)), done, new).problem.orders == (new,)


def test_an_empty_level_on_call_is_no_run_out():
    closed = close(dealer(history=[Record("C", MONDAY, stock=0)]))
    assert run_outs(closed.problem, closed.weeks[0]) == []


def test_a_corrected_ticket_stays_corrected_when_its_file_comes_again():
    ticket = Ticket("B", day(1), 30, ticket="5")
    closed = close(given(planned(dealer(), (2, "B")), ticket))
    mended = given(with_delivery(closed, closed.weeks[0].drops[0], 130, False), ticket)
    assert (drops(mended), stock(mended, "B")) == ([(1, "B", 320, 130)], (610, 6))


def random_facts(dice):
    facts = []
    for number in range(dice.randint(4, 14)):
        name = dice.choice("ABCT")
        moment = day(dice.randint(-12, 8), dice.choice([0, 0, 7, 15]))
        quantity = dice.randint(50, 300)
        after = dice.choice([None, quantity + dice.randint(0, 200)])
        order = dice.choice(["", "", "2"])
        truck = dice.choice(["", "V"])
        ticket = Ticket(
            name, moment, quantity, "", truck, dice.choice(["", f"t{number}"]), after, order
        )
        facts.append(ticket)
        if dice.random() < 0.2:
            share = dice.choice([1, 0.25])
            facts.append(
                Ticket(name, moment + dt.timedelta(2), -quantity * share, ticket=f"c{number}")
            )
    for offset in dice.sample(range(-12, 9), dice.randint(0, 8)):
        name = dice.choice("ABCT")
        tank = dice.choice(["", "1", "2"]) if name == "T" else ""
        moment = day(offset, dice.choice([0, 5, 17]))
        facts.append(StockReading(name, moment, dice.randint(1, 400), tank=tank))
    return facts


def arriving(dice, facts, steps):
    """Those steps, with the facts among them: shuffled, partly repeated, and in five files."""
    rows = facts + dice.sample(facts, len(facts) // 2)
    dice.shuffle(rows)
    cuts = sorted(dice.choices(range(len(rows)), k=4))
    for first, end in zip([0, *cuts], [*cuts, len(rows)], strict=True):
        file = rows[first:end]
        steps.insert(dice.randint(0, len(steps)), lambda project, file=file: given(project, *file))
    return steps


def after_all(project, steps):
    return reduce(lambda project, step: step(project), steps, project)


def outcome(project):
    """The rest of a plan follows the stocks, so what was planned depends on what was known."""
    problem, [week] = project.problem, project.weeks
    made = Counter()
    for drop in week.drops:
        made[drop.date, drop.branch] += drop.delivered
    return problem.branches, set(problem.orders), problem.records, +made


@pytest.mark.parametrize("seed", range(12))
def test_the_same_facts_give_the_same_project_however_they_come(seed, tmp_path):
    dice = random.Random(seed)
    orders = [Order("1", "C", quantity=100, until=3), Order("2", "C", quantity=120, start=7)]
    week = planned(dealer(orders=orders), (1, "A"), (2, "T"), (3, "C"), (4, "B"))
    facts = [Ticket("A", day(0), 4000, ticket="first"), *random_facts(dice)]
    at_once = given(close(week), *facts)
    for _ in range(2):
        project = after_all(week, arriving(dice, facts, [*[marked] * dice.randint(0, 3), close]))
        assert outcome(project) == outcome(at_once)
    save_project(project, tmp_path / "week.perv")
    assert given(open_project(tmp_path / "week.perv"), *facts) == project

    # What cannot have changed the plan gives the same record to its last figure.
    late = [fact for fact in facts if fact.date >= day(isinstance(fact, StockReading))]
    project = after_all(week, arriving(dice, late, [close]))
    assert project.weeks == given(close(week), *late).weeks

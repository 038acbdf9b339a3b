"""The office's files come again while the week goes on."""

import datetime as dt
import random

import pytest

from perv_core import close
from perv_core.week import cycle
from perv_core.week.passing import Delivery
from perv_core.week.replanning import Breakdown, replan
from tests.core.intake.office import FIXED, LISTING, TICKETS

MONDAY = dt.date(2027, 3, 8)


def drive(office, pes, *deliveries):
    office.project = cycle.mark_driven(office.project, pes, deliveries)


@pytest.mark.parametrize(
    "text",
    [
        "Acct,Stock,Read on\n120,60,2027-03-08\n",
        "Acct,Phone,Capacity,Stock,Read on\n120,555,500,60,2027-03-08\n",
    ],
)
def test_mondays_reading_again_keeps_mondays_delivery(office, text):
    office.send(text)
    drive(office, 1, Delivery(1, "T-1", "000120", "LP", 340, True))
    office.send(text)
    assert office.stock("000120") == (400, 1)


def test_the_first_files_again_keep_the_calendar(office):
    drive(office, 2)
    before = office.project.problem
    after = office.send(FIXED | {"list.csv": LISTING})
    assert (after.settings, after.branches) == (before.settings, before.branches)
    settings = close(office.project).problem.settings
    assert (settings.periods, settings.start_date) == (5, MONDAY + dt.timedelta(7))


def test_a_files_pe_is_the_windows(office):
    drive(office, 2)
    problem = office.send({"orders.csv": "id,branch,quantity,from,until\nO,194,100,1,PE 4\n"})
    assert problem.calendar.date(problem.order_pes(problem.orders[0])[1]).weekday() == 3
    problem = office.send({"vehicles.csv": "id,off\nT,2 4\n"})
    assert [problem.works(problem.fleet[0], pe) for pe in (1, 2, 3)] == [True, False, True]


def test_a_changed_shift_replaces_that_days(office):
    head = "vehicle,date,from,until\n"
    first = "T-1,2027-03-08,6:00,10:00\nT-1,2027-03-08,12:00,16:00\nT-1,2027-03-09,6:00,14:00\n"
    office.send(head + first)
    shifts = office.send(head + "T-1,2027-03-08,7:00,15:00\n").shifts
    assert [(s.date.day, s.start, s.until) for s in shifts] == [(8, 7, 15), (9, 6, 14)]


def test_the_vehicles_are_read_after_a_breakdown_split_their_row(office):
    office.project = replan(office.project, [Breakdown("T-1", 2)], "keep")
    problem = office.send({"vehicles.csv": "id,capacity,count,off\nT,3000,3,Fri\n"})
    assert [(truck.id, truck.capacity) for truck in problem.fleet] == [
        (f"T-{number}", 3000) for number in (1, 2, 3)
    ]
    assert [problem.works(truck, 2) for truck in problem.fleet] == [False, True, True]


@pytest.mark.parametrize("column", ["Order #", "Remark"])
def test_a_running_list_does_not_open_a_delivered_order(office, column):
    orders = {"a.csv": f"{column},Acct #,Gallons,Need By\n1,194,200,2027-03-10\n"}
    assert len(office.send(orders).orders) == 1
    office.send(f"{TICKETS}7,2027-03-09,194,T-1,LP,180,,")
    office.project = close(office.project)
    assert office.send(orders).orders == ()


@pytest.mark.parametrize("seed", range(3))
def test_the_split_and_the_order_of_files_make_no_difference(office, seed):
    rng, first = random.Random(seed), office.project
    days = rng.sample(range(1, 14), 8)
    tickets = [f"{d},2027-03-{d:02},{rng.choice([120, 157, 194])},,LP,{9 * d},," for d in days]
    readings = [f"{rng.choice([120, 157])},{20 * d},2027-03-{d:02}" for d in days[:5]]
    heads = {TICKETS: tickets, "Acct,Stock,Read on\n": readings}

    def outcome(files, closing):
        office.project = first
        for number, text in enumerate(files):
            office.project = close(office.project) if number == closing else office.project
            office.send(text)
        project = office.project if closing < len(files) else close(office.project)
        return project.problem.branches, project.problem.tickets, project.weeks

    whole = [head + "\n".join(rows) for head, rows in heads.items()]
    parts = [head + "\n".join(rows[k::2]) for head, rows in heads.items() for k in (0, 1, 1)]
    rng.shuffle(parts)
    assert outcome(parts, rng.randrange(len(parts))) == outcome(whole, len(whole))

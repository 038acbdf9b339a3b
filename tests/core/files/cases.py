"""A small made-up case as text, and one that uses every field of the model."""

import datetime as dt
import math
from dataclasses import replace

import pytest

from perv_core.evaluation import evaluate
from perv_core.files import load
from perv_core.messages import InputError
from perv_core.model import (
    Branch,
    Days,
    Depot,
    Item,
    Locks,
    Matrix,
    Problem,
    Product,
    Project,
    Record,
    Round,
    Route,
    Run,
    Settings,
    Stop,
    Vehicle,
)
from perv_core.model.feeds import Feed, Feeds
from perv_core.model.printed import PrintedDay, PrintedSheet, PrintedStop
from perv_core.model.weeks import Drop, DryBranch, VehicleDay, Week

CLEAN = {
    "depots": "id,name,lat,lon\nD1,Campinas,-22.9056,-47.0608\n",
    "branches": (
        "id,name,lat,lon,product,capacity,stock,demand\n"
        "A,São Carlos,-22.0175,-47.8908,água,1234.5,144.6,20\n"
        "B,Jundiaí,-23.1864,-46.8842,água,300,80,12.5\n"
        "C,Tatuí,-23.3556,-47.8569,água,200,150,7\n"
    ),
    "vehicles": "id,depot,capacity,start_time\nCaminhão,D1,2000,07:30\n",
    "settings": "name,value\nperiods,4\nstart_date,2026-03-30\nspeed,62.5\n",
    "products": "id,size\nágua,1.5\n",
    "history": "branch,date,product,consumed\nA,2026-03-02,água,19.5\nA,2026-03-13,água,21\n",
    "distances": "id,D1,A,B,C\nD1,0,140.5,40,110\nA,141,0,175,160\nB,41,176,0,120\nC,111,161,9,0\n",
    "durations": "id,D1,A,B,C\nD1,0,99.5,35,80\nA,98,0,120,130\nB,36,121,0,90\nC,81,131,8,0\n",
}
MINIMAL = {
    "depots": "id,x,y\nD1,0,0\n",
    "branches": "id,x,y,capacity,stock,demand\nA,1,2,100,50,10\nB,3,4,100,20,10\n",
    "vehicles": "id,capacity\nT,500\n",
}


def write_folder(parent, tables=MINIMAL, **changes):
    folder = parent / "case"
    folder.mkdir(parents=True, exist_ok=True)
    for table, content in (tables | changes).items():
        data = content.encode() if isinstance(content, str) else content
        (folder / f"{table}.csv").write_bytes(data)
    return folder


def errors_of(case):
    with pytest.raises(InputError) as caught:
        load(case)
    return list(caught.value.messages)


def everything():
    days = Days(frozenset({5, 6}), frozenset({2}), frozenset({dt.date(2026, 4, 3)}))
    water = Item(1.234, 0.1 + 0.2, 0.25, 0.05, "gamma", 2, 0.1, 0.01, "NA", (1, 1, 1, 1, 2.5, 1, 0))
    gas = Item(80, 40, None, None, "empirical", product="=gas")
    ids = ("D1", "D2", "007", "7", "1E3", "NA")
    km = [[abs(a - b) * 1.111 + (a > b) for b in range(6)] for a in range(6)]
    km[2][3] = math.inf
    plain = (Item(100, 20, 10),)
    return Problem(
        depots=(Depot("D1", -47.061, -22.906, "a & b", 30, 9000, 500, 0.3), Depot("D2", -48, -22)),
        branches=(
            Branch("007", -47.5, -22.5, (water, gas), "=SUM(A1)", 4, 90, 3, 15, 8.5, 25.25, days),
            Branch("7", -47.6, -22.4, plain, "<b>x</b>", open_from=8.123456),
            Branch("1E3", -47.7, -22.3, plain, 'The "big", one; here'),
            Branch("NA", -47.8, -22.2, plain, "'@home"),
        ),
        vehicles=(
            Vehicle("-T", 1000, "D1", 2, 9.5, 7 + 20 / 60, 3, 1.25, 20, days),
            Vehicle("Van", 300, "D2"),
        ),
        settings=Settings(
            periods=4,
            start_date=dt.date(2026, 4, 1),
            pe_days=2,
            days_off=days,
            speed=62.125,
            road_factor=1.25,
            round_distances=True,
            load_reserve=0.05,
            min_fill=0.4,
            look_ahead=0,
            refill="free",
            safety="none",
            prices="printed",
            price_scale=1.1,
        ),
        products=(Product("NA", 1.5), Product("=gas")),
        history=(
            *(
                Record("007", dt.date(2026, 2, day), day % 3, product="=gas")
                for day in range(1, 15)
            ),
            Record("007", dt.date(2026, 3, 3), None, 30, 50, "=gas"),
            Record("007", dt.date(2026, 3, 4), product="=gas"),
        ),
        distances=Matrix(ids, km),
        durations=Matrix(ids, [[2 * cell for cell in row] for row in km]),
        geographic=True,
        name="Made up",
    )


DAT = "3 3 100\n1 0.0 0.0 500 60 .30\n2 3.0 4.0 20 40 5 20 .23\n3 2.0 2.0 30 90 0 30 .125\n"
VRP = (
    "NAME : small\nTYPE : CVRP\nDIMENSION : 3\nEDGE_WEIGHT_TYPE : EUC_2D\nCAPACITY : 10\n"
    "NODE_COORD_SECTION\n1 0 0\n2 3 4\n3 2 2\nDEMAND_SECTION\n1 0\n2 7\n3 6\n"
    "DEPOT_SECTION\n1\n-1\nEOF\n"
)


def whole_project():
    """With a plan that breaks rules and drives where there is no road."""
    problem = everything()
    routes = [
        Route(1, "-T-1", (Stop("007", 20), Stop("7", 80))),
        Route(2, "Van", (Stop("NA", 900),)),
    ]
    first, plan = evaluate(problem, routes[:1]), evaluate(problem, routes)
    run = Run(
        "tabu", first, ((0.5, 120.0), (1.0, math.inf)), 1.0, 7, True, ("A note",), (routes[0],)
    )
    locks = Locks(
        frozenset({("7", 1)}),
        frozenset({("NA", "Van")}),
        frozenset({(1, "-T-1", ("007", "7"))}),
        frozenset({2}),
    )
    shapes = {("D1", "007"): ((-47.061, -22.906), (-47.3, -22.8), (-47.5, -22.5))}
    kept = (("<b>First</b>", first),)
    day, next_day = dt.date(2026, 12, 28), dt.date(2026, 12, 29)
    driven = VehicleDay(day, "Van", (("7",),), 900, 30, 28, 60, 56)
    drop = Drop(day, "Van", "7", "Seven", "", 1, 80, 75, True)
    week = Week(day, next_day, False, (driven,), (drop,), (DryBranch(day, "7", "Seven", ""),))
    rounds = (Round("Van", ("7", "NA"), 5),)
    plan = replace(plan, run=replace(run, rounds=rounds))
    feed = Feed("branches", ("No.", "%"), "a.csv", units={"stock": ("%", 0, 1)}, day_first=True)
    feeds = Feeds((feed,), {"Type": "on_call"}, {("Type", "AUTO"): "no"})
    sheet = PrintedSheet("T", 0, "Ana", (PrintedStop("A", 0, 8.5, 120.0, exact=True),))
    printed = (PrintedDay(2, (sheet,), dt.datetime(2027, 1, 4, 17, 30)),)
    project = Project(problem, plan, kept, locks, shapes, 1, (routes[1],), (week,), rounds, feeds)
    return replace(project, printed=printed)

"""The rules of §4.3, on the square that can be checked by hand."""

import math
from dataclasses import replace

import numpy as np
import pytest

from perv_core.model import Days, Route, Stop, Vehicle
from perv_core.simulation.knowledge import as_known
from perv_core.simulation.world import State, World
from perv_core.stock import outlook

DIAGONAL = 10 * math.sqrt(2)


def world_with(problem, *stops):
    state = State.opening(problem)
    state.routes = [Route(1, "T1", tuple(Stop(*stop) for stop in stops))]
    return World(problem, state)


def test_a_stop_gets_what_it_really_lacks_out_of_the_reserve(square):
    settings = replace(square.settings, load_reserve=0.1)
    problem = replace(square, vehicles=[Vehicle("T1", 187, fixed_cost=7)], settings=settings)
    world = world_with(problem, ("N", 90), ("E", 80))
    world.state.stock[:2] = 5, 12
    assert not world.deliver()
    assert world.state.stock.tolist() == [100, 100, 50, 100]
    assert world.tally.delivered == 183
    assert world.tally.room == pytest.approx(170)
    assert world.tally.routing == pytest.approx(20 + DIAGONAL + 7)


@pytest.mark.parametrize(("truck", "east", "south"), [(113, 20, 73), (115, 45, 50)])
def test_a_truck_with_under_30_percent_of_a_stop_drives_past_it(square, truck, east, south):
    problem = replace(square, vehicles=[Vehicle("T1", truck)])
    world = world_with(problem, ("N", 90), ("E", 80), ("S", 50))
    assert world.deliver()
    assert world.state.stock.tolist() == pytest.approx([100, east, south, 100])
    assert (world.tally.visits, world.tally.skipped) == (2, 1)
    assert world.tally.km == pytest.approx(40 if east == 20 else 20 + DIAGONAL)


def test_a_run_out_is_met_in_full_by_an_emergency(square):
    world = World(square, State.opening(square))
    assert world.consume(np.array([15.0, 20, 10, 10])) == [0]
    assert world.state.stock.tolist() == [100, 0, 40, 90]
    assert (world.tally.rescued, world.tally.emergency_cost) == (105, 100)


def test_a_depot_sends_out_no_more_than_it_holds(square):
    problem = replace(square, depots=[replace(square.depots[0], stock=60, supply=25)])
    world = world_with(problem, ("N", 90))
    world.deliver()
    world.consume(np.zeros(4))
    assert world.state.stock[0] == 70
    assert as_known(problem, world.state).depots[0].stock == 25


def test_a_free_quantity_is_delivered_as_planned(square):
    problem = replace(square, settings=replace(square.settings, refill="free"))
    world = world_with(problem, ("N", 30), ("E", 80))
    world.state.stock[1] = 15
    world.deliver()
    assert world.state.stock[:2].tolist() == pytest.approx([40, 100])


def test_the_planner_knows_only_what_was_read(square):
    world = world_with(square, ("N", 90))
    world.deliver()
    world.consume(np.array([1.0, 2, 3, 4]))
    known = as_known(square, world.state)
    assert outlook(known).items.opening.tolist() == [90, 10, 40, 90]
    world.state.read()
    assert outlook(as_known(square, world.state)).items.opening.tolist() == [99, 18, 47, 96]


def test_numbered_pes_come_nearer_as_time_passes(square):
    west = replace(square.branches[3], closed=Days(pes=frozenset({1, 3})), critical_pe=2)
    problem = replace(square, branches=(*square.branches[:3], west))
    world = World(problem, State.opening(problem))
    world.consume(np.zeros(4))
    known = as_known(problem, world.state).branch("W")
    assert (known.closed.pes, known.critical_pe) == ({2}, 1)
    world.state.routes = [Route(1, "T1", (Stop("W", 10),))]
    world.deliver()
    assert as_known(problem, world.state).branch("W").critical_pe is None

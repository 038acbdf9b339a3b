from dataclasses import replace

import pytest

from perv_core import Locks
from perv_core.model import Item, Order
from perv_core.model.schema import SCHEMA, SETTINGS
from perv_core.rules.features import NEUTRAL, SIGNS, Feature, uses, uses_only
from perv_core.search.builds import likely_build
from perv_core.search.instance.build import Instance
from perv_core.solve import default_time_limit
from tests.core.search.random_weeks import trade_week


def test_every_column_is_part_of_a_feature_or_is_declared_neutral():
    columns = {f"{name}.{column}" for name, table in SCHEMA.items() for column in table.columns}
    columns |= {f"settings.{column}" for column in SETTINGS}
    named = set(NEUTRAL.split())
    neutral = {column for column in columns if named & {column, column.partition(".")[0]}}
    of_features = {column for sign in SIGNS.values() for column in sign.columns.split()}
    assert columns - neutral - of_features == set(), "name these in perv_core/rules/features.py"
    assert (named | of_features) - columns - SCHEMA.keys() == set()
    assert not neutral & of_features
    assert set(SIGNS) == set(Feature)


def with_trucks(problem, **fields):
    return replace(problem, vehicles=[replace(truck, **fields) for truck in problem.vehicles])


@pytest.mark.parametrize(
    ("fields", "features"),
    [
        ({}, Feature(0)),
        ({"unload_rate": 5}, Feature.UNLOAD_RATE),
        ({"max_driving_hours": 5}, Feature.DRIVING_LIMIT),
        ({"max_driving_hours": 9, "shift_hours": 8}, Feature(0)),
        ({"shift_hours": 8, "back_by": 20}, Feature.LATE_START),
        ({"break_after_hours": 2, "break_minutes": 30}, Feature.BREAKS),
        ({"cost_per_hour": 20, "max_weight": 900}, Feature.HOURLY_COSTS | Feature.WEIGHT_LIMIT),
        ({"loads_at": ("D",)}, Feature(0)),
        ({"keeps_load": True}, Feature.KEPT_LOAD),
    ],
)
def test_a_case_uses_the_features_that_bind_in_it(square, fields, features):
    problem = with_trucks(square, **fields)
    assert [feature for feature in Feature if uses(problem, feature)] == list(features)
    assert uses_only(problem, features)
    assert not any(uses_only(problem, features & ~feature) for feature in features)


def test_the_build_and_the_default_time_follow_the_same_features(square):
    ordered = replace(square, orders=[Order("O", "W", quantity=5, until=2)])
    for problem in (with_trucks(square, unload_rate=5), ordered):
        assert Instance(problem, (), Locks()).build == likely_build(problem) == "extras"
        assert default_time_limit(problem) == 4 * default_time_limit(square)
    free = replace(square, settings=replace(square.settings, refill="free"))
    assert Instance(free, (), Locks()).build == likely_build(free) == "free"
    assert Instance(square, (), Locks()).build == likely_build(square) == "plain"


def test_a_branch_s_own_columns_count(square):
    first = replace(square.branches[0], items=(Item(100, 10, 10, fill_to=80),), min_drop=5)
    problem = replace(square, branches=(first, *square.branches[1:]))
    assert [f for f in Feature if uses(problem, f)] == [Feature.FILL_LEVEL, Feature.MIN_DROP]


def test_the_random_weeks_meet_every_feature():
    unmet = set(Feature)
    for problem in map(trade_week, range(120)):
        unmet = {feature for feature in unmet if not uses(problem, feature)}
    assert unmet == set()

"""The columns that an export has only where the case uses their rule."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from perv_core.files.exports.cells import Column, Row, figure
from perv_core.files.exports.journeys import Call, Journey
from perv_core.files.exports.times import clock_text, date_at, spans_days
from perv_core.files.exports.user_locale import UserLocale, habits_in
from perv_core.messages import msg
from perv_core.model import Problem


def has_dated_times(problem: Problem, week: Sequence[Journey]) -> bool:
    dated = problem.settings.start_date is not None
    return dated and spans_days(problem, (journey.trip for journey in week))


def route_rule_columns(
    problem: Problem, week: Sequence[Journey], locale: UserLocale | None
) -> Iterator[Column]:
    trucks, unit = problem.vehicles, problem.settings.unit

    def column(name: str, title: str, read: Callable[[Journey], object], unit: str = "") -> Column:
        return Column(name, title, lambda row: read(row.journey), unit, sparse=True)

    if has_dated_times(problem, week):
        yield column(
            "departure_date",
            msg("Departure date"),
            lambda one: date_at(problem, one.pe, one.trip.departure),
        )
        yield column(
            "back_date", msg("Return date"), lambda one: date_at(problem, one.pe, one.trip.back)
        )
    yield from _shift_column(problem)
    if any(problem.product(name).weight for name in problem.product_names):
        yield column("weight", msg("Weight"), lambda one: figure(one.trip.weight, 3))
    for k in range(max((len(truck.compartments) for truck in trucks), default=0)):
        title = msg("Compartment {number}", number=k + 1)
        yield Column(f"compartment {k + 1}", title, _compartment(k, locale), sparse=True)
    if any(truck.loads_at or truck.keeps_load for truck in trucks):
        yield column("loads_at", msg("Loads at"), lambda one: one.source and one.source.id)
    if any(truck.keeps_load for truck in trucks):
        yield column(
            "loads_after",
            msg("Loads on the way home at"),
            lambda one: one.loading_last and one.loading_last.depot,
        )
        yield column(
            "left_on_board",
            msg("Left on board"),
            lambda one: figure(one.trip.left_on_board, 3) if one.vehicle.keeps_load else None,
            unit,
        )
    if any(truck.break_after_hours or truck.lunch for truck in trucks):
        yield column("breaks", msg("Breaks"), lambda one: _spans(one.trip.breaks, locale))
    if any(truck.day_hours or truck.night_hours for truck in trucks):
        yield column("nights", msg("Nights on the road"), lambda one: len(one.trip.nights))
    yield from _driver_column(problem, locale)


def stop_rule_columns(
    problem: Problem, week: Sequence[Journey], locale: UserLocale | None
) -> Iterator[Column]:
    def column(name: str, title: str, parts: Callable[[Call], Iterable[str]]) -> Column:
        return Column(name, title, lambda row: "; ".join(parts(row.call)) or None, sparse=True)

    def measures(call: Call) -> Iterator[str]:
        for product, measure in call.drop.measures.items():
            word = msg("exactly") if measure == "exactly" else msg("fill")
            yield _named(product, locale.say(word) if locale else measure)

    def tanks(call: Call) -> Iterator[str]:
        for product, parts in call.drop.tanks.items():
            for tank, count in parts.items():
                yield _named(tank, f"{_number(count, locale)} {product}".strip())

    if has_dated_times(problem, week):
        yield Column(
            "delivery_date",
            msg("Delivery date"),
            lambda row: date_at(problem, row.journey.pe, row.call.start),
        )
    yield from _shift_column(problem)
    if problem.orders:
        yield column("orders", msg("Orders"), lambda call: (order.id for order in call.orders))
    if problem.orders or any(call.drop.measures for one in week for call in one.calls):
        yield column("measure", msg("Exactly or fill"), measures)
    if any(item.tank for branch in problem.branches for item in branch.items):
        yield column("tanks", msg("Tanks"), tanks)
    if any(truck.compartments and not truck.metered for truck in problem.vehicles):
        yield column("compartments", msg("Compartments"), lambda call: map(str, call.compartments))
    yield from _driver_column(problem, locale)


def _driver_column(problem: Problem, locale: UserLocale | None) -> Iterator[Column]:
    """People get the name, and programs the id."""

    def read(row: Row) -> str | None:
        name = row.journey.trip.driver
        return (problem.driver_label(name) if locale else name) or None

    if problem.drivers:
        yield Column("driver", msg("Driver"), read)


def _shift_column(problem: Problem) -> Iterator[Column]:
    if problem.shifts:
        yield Column("shift", msg("Shift"), lambda row: row.journey.shift + 1)


def _compartment(k: int, locale: UserLocale | None) -> Callable[[Row], str | None]:
    def read(row: Row) -> str | None:
        held = row.journey.trip.compartments
        if k >= len(held) or (lot := held[k]) is None:
            return None
        receiver = lot.branch
        if lot.tank and locale:
            receiver += ", " + locale.say(msg("tank {tank}", tank=lot.tank))
        return _named(receiver, f"{_number(lot.quantity, locale)} {lot.product}".strip())

    return read


def _spans(spans: Iterable[tuple[float, float]], locale: UserLocale | None) -> str | None:
    habits = habits_in(locale)
    return " ".join("-".join(clock_text(hour, habits) for hour in span) for span in spans) or None


def _named(name: str, text: str) -> str:
    return f"{name}: {text}" if name else text


def _number(value: float, locale: UserLocale | None) -> str:
    text = str(figure(value, 3)).removesuffix(".0")
    return text.replace(".", locale.decimal_mark) if locale else text

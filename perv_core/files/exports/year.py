"""A simulated year and the advice on stock levels, as a workbook for a manager."""

from collections.abc import Sequence

from perv_core.files.exports.cells import figure
from perv_core.files.exports.spreadsheets import workbook_of
from perv_core.files.exports.tables import Table
from perv_core.files.exports.user_locale import UserLocale
from perv_core.messages import msg
from perv_core.model import Problem
from perv_core.simulation.measures import MONTHLY, YEARLY
from perv_core.simulation.results import Results
from perv_core.simulation.study import POLICY_NAMES
from perv_core.stock.levels import advise, is_advisable

MISSED_SEASONS = msg(
    "Demand goes by the date, and these weeks are not a whole year. Simulate more for a year's "
    "figures."
)
LEVEL_TITLES = (
    msg("Branch"),
    msg("Product"),
    msg("Filled to now"),
    msg("Advised level"),
    msg("PEs between visits"),
    msg("Saves a year"),
    msg("A larger tank"),
    msg("Would save a year"),
)


def year_workbook(
    problem: Problem, studies: Sequence[Results], locale: UserLocale, what_if: str = ""
) -> bytes:
    """The first study is of the case as it is, and a second of the `what_if`."""
    sheets = [_year(studies, locale, what_if)]
    if studies[0].months:
        sheets.append(_months(studies, locale, what_if))
    if (levels := _levels(problem, locale)).rows:
        sheets.append(levels)
    return workbook_of([*sheets, _method(problem, studies[0], locale)], locale)


def _year(studies: Sequence[Results], locale: UserLocale, what_if: str) -> Table:
    say, rows = locale.say, []
    scales = {"regular": 100, "km": locale.habits.distance(1)}
    for results in studies:
        for policy in results.study.policies:
            row: list[object] = [
                say(POLICY_NAMES[policy]),
                "" if results is studies[0] else what_if,
            ]
            for measure in YEARLY:
                scale = scales.get(measure, 1)
                row += [figure(scale * value, 1) for value in results.a_year(policy, measure)]
            rows.append(row)
    titles = [say(msg("Way of planning")), say(msg("What if"))]
    for name, yearly in YEARLY.items():
        title = say(yearly.title) + (", %" if name == "regular" else "")
        if name == "km" and locale.habits.miles:
            title = say(msg("Miles a year"))
        titles += [title, f"{title} ±"]
    return Table(say(msg("The year")), titles, rows)


def _months(studies: Sequence[Results], locale: UserLocale, what_if: str) -> Table:
    say = locale.say
    busiest = studies[0].busiest_month
    rows = [
        [
            month,
            say(msg("Busiest")) if month == busiest else "",
            say(POLICY_NAMES[policy]),
            "" if results is studies[0] else what_if,
            *(figure(results.in_month(policy, month, measure).mean, 1) for measure in MONTHLY),
        ]
        for month in sorted(studies[0].months)
        for results in studies
        for policy in results.study.policies
    ]
    titles: list[str] = [msg("Month"), msg("Note"), msg("Way of planning"), msg("What if")]
    titles += [measure.title for measure in MONTHLY.values()]
    return Table(say(msg("Months")), [*map(say, titles)], rows)


def _levels(problem: Problem, locale: UserLocale) -> Table:
    rows = [
        [problem.label(branch), product, *(None if v is None else figure(v, 2) for v in figures)]
        for branch, product, *figures in advise(problem).levels
    ]
    return Table(locale.say(msg("Stock levels")), [*map(locale.say, LEVEL_TITLES)], rows)


def _method(problem: Problem, results: Results, locale: UserLocale) -> Table:
    settings = problem.settings
    notes = [
        msg(
            "Weeks {first} to {last} of {planned} are counted, after a warm-up. Runs: {runs}.",
            first=results.warm_up + 1,
            last=results.pos,
            planned=results.planned_pos,
            runs=results.study.runs,
        ),
        msg("Every way of planning meets the same demand, with the same vehicles and risk."),
        msg(
            "The cost is that of driving, emergencies and holding. ± is a 95% confidence interval."
        ),
    ]
    if results.misses_seasons:
        notes.append(MISSED_SEASONS)
    if any(map(is_advisable, problem.branches)):
        notes.append(
            msg("The savings of stock levels are estimates. Simulate them as a what-if to check.")
        )
    else:
        notes.append(msg("With no holding cost, there is no advice on stock levels."))
    rows = [[problem.name, settings.currency, settings.unit, locale.say(note)] for note in notes]
    titles = msg("Name"), msg("Currency"), msg("Unit"), msg("Method")
    return Table(locale.say(msg("Method")), [*map(locale.say, titles)], rows)

"""The columns of the data tables: those that the model declares, and those worked out."""

from collections.abc import Container
from dataclasses import dataclass, replace
from typing import Any

from perv_core.files.tables.columns import OTHER
from perv_core.model import Problem
from perv_core.model.schema import ITEM_COLUMNS, SCHEMA, Column
from perv_gui.base import habits
from perv_gui.base.i18n import currency, say, tr
from perv_gui.tables import cells

LEARNT_K = "learnt_k_factor"
SUMMARY = ("name", "level", "safety", "critical_pe", "cover", "planned")  # of a branch
_LETTER = 7  # pixels, on average
_WIDTHS = {"number": 44, "whole": 44, "clock": 64, "flag": 50, "choice": 120, "date": 84}
_WIDER = {"id": 84, "lat": 72, "lon": 72, "depot": 124, "address": 190, "note": 190}
_WIDER |= {"compartments": 170, "type": 56, "tank": 44, "vehicles": 70}


@dataclass(frozen=True)
class Field:
    """`column` is how it is read, and `None` for what is worked out. `empty` is what no value
    means. `detail` keeps it out of sight until all columns are asked for."""

    key: str
    title: str
    tip: str
    width: int
    column: Column | None = None
    empty: str = ""
    detail: bool = False
    aside: bool = False  # it may have to be scrolled to

    @property
    def numeric(self) -> bool:
        if self.column is None:
            return not self.key.startswith(OTHER)
        return self.column.kind in ("number", "whole", "clock")

    @property
    def is_rule(self) -> bool:
        """Shown only once the case uses it, or the dispatcher asks for it."""
        return self.column is not None and self.column.shown == "used"


def fields_of(table: str, problem: Problem, asked: Container[str] = ()) -> list[Field]:
    """The first names the row. Their order never depends on what the cells hold."""
    unused = ("x", "y") if problem.geographic else ("lat", "lon")
    fields = {
        name: _declared(column, table, problem, name in asked)
        for name, column in SCHEMA[table].columns.items()
        if name not in unused
    }
    first = next(iter(fields))
    if first == "id" and "name" in fields:
        first, fields["id"] = "name", replace(fields["id"], detail=True)
    titles = {"branches": tr("Branch"), "depots": tr("Depot")}
    titles |= {"vehicles": tr("Vehicle"), "products": tr("Product")}
    title = titles.get(table, fields[first].title)
    listed = [replace(fields.pop(first), title=title, width=110, detail=False)]
    if table == "branches":
        listed += _branch_summary(fields.pop("critical_pe"), problem)
        fields["stock"] = replace(fields["stock"], title=_on_two_lines(tr("Last reading")))
        fields = _with_learnt_k_factor(fields)
    listed += sorted(fields.values(), key=lambda field: not _is_everyday(field))
    return listed + _other_fields(problem) if table == "branches" else listed


def _is_everyday(field: Field) -> bool:
    return field.column is not None and field.column.shown == "always" and not field.detail


def _with_learnt_k_factor(fields: dict[str, Field]) -> dict[str, Field]:
    """It stands beside the given one, wherever that is shown."""
    tip = tr("The K-factor that the history shows, with the base use that you gave.")
    given = fields["k_factor"]
    learnt = Field(
        LEARNT_K, tr("Learnt\nK-factor"), tip, given.width, detail=given.detail, aside=True
    )
    listed = list(fields.values())
    listed.insert(listed.index(given) + 1, learnt)
    return {field.key: field for field in listed}


def _other_fields(problem: Problem) -> list[Field]:
    tip = tr("A column of your own file, kept as text.")
    headers = sorted({header for branch in problem.branches for header, _ in branch.other})
    return [Field(OTHER + text, _on_two_lines(text), tip, 110, detail=True) for text in headers]


def _declared(column: Column, table: str, problem: Problem, asked: bool) -> Field:
    title = _on_two_lines(cells.title(column))
    unit = unit_of(column, problem)
    title = f"{title},\n{unit}" if unit and "\n" not in title else title
    meaning = "" if column.unit == "money/km" else say(column.help)  # the title says it locally
    tip = " ".join(filter(None, [meaning, unit and tr("In {unit}.", unit=unit)]))
    least = _WIDER.get(column.name, _WIDTHS.get(column.kind, 104))
    width = max(least, _LETTER * max(map(len, title.split("\n"))) + 4)
    is_shown = column.shown == "always" or (
        column.shown == "used" and (asked or column.is_used(_records(column, table, problem)))
    )
    return Field(
        column.name,
        title,
        tip,
        width,
        column,
        say(column.empty),
        not is_shown,
        table == "branches" and column.shown == "used",
    )


def unit_of(column: Column, problem: Problem) -> str:
    """The case's own word for what the column is in, if it has one."""
    if column.unit == "level" and habits.current().percent_stocks:
        return "%"
    if column.unit in ("quantity", "level", "rate"):
        return problem.settings.unit
    return currency(problem) if column.unit.startswith("money") else ""


def _records(column: Column, table: str, problem: Problem) -> Any:
    if table == "branches" and column.name in ITEM_COLUMNS:
        return (item for branch in problem.branches for item in branch.items)
    return getattr(problem, table)


def _on_two_lines(title: str) -> str:
    spaces = [at for at, letter in enumerate(title) if letter == " "]
    if not spaces or len(title) < 8:
        return title
    at = min(spaces, key=lambda at: abs(2 * at - len(title)))
    return f"{title[:at]}\n{title[at + 1 :]}"


def _branch_summary(critical: Field, problem: Problem) -> list[Field]:
    stock = tr(
        "Expected as the first PE to plan begins. The bar is its share of the capacity, and the "
        "tick is the safety stock. Type to enter a new reading."
    )
    deadline = tr(
        "The last PE (delivery period) in which it should be served. Type a deadline of your "
        "own, or delete it to have it worked out again."
    )
    left = tr("Days\nleft") if problem.settings.pe_days == 1 else tr("PEs of\ncover")
    cover = tr("How long the stock lasts at mean demand.")
    safety = tr("What should still be left, over the minimum, when the critical PE ends.")
    return [
        Field("level", tr("Stock"), stock, 74, ITEM_COLUMNS["stock"]),
        Field("safety", tr("Safety\nstock"), safety, 44),
        replace(critical, title=tr("Due by\n(critical PE)"), tip=deadline, width=74, detail=False),
        Field("cover", left, cover, 38),
        Field("planned", tr("Visit"), tr("The days on which the plan serves it."), 50),
    ]

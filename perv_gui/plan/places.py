"""Moving a branch or a depot to where the map was clicked."""

from dataclasses import replace

from perv_core.messages import InputError
from perv_core.model import Branch, Depot
from perv_gui.base.i18n import say, tr
from perv_gui.state.document import Document

Position = tuple[float, float]


def move(document: Document, old: Branch | Depot, position: Position) -> None:
    problem = document.problem
    table = "branches" if isinstance(old, Branch) else "depots"
    new = replace(old, x=position[0], y=position[1], located="")
    rows = tuple(new if place is old else place for place in getattr(problem, table))
    try:
        moved = replace(problem, **{table: rows})  # type: ignore[arg-type]
    except InputError as error:
        document.notify(say(error))
        return
    document.edit_problem(tr("Move {name} on the map", name=old.label), moved)

"""Moving a branch to where the map was clicked."""

from dataclasses import replace

from perv_core.messages import InputError
from perv_gui.base.i18n import say, tr
from perv_gui.state.document import Document

Position = tuple[float, float]


def move_branch(document: Document, name: str, position: Position) -> None:
    problem, old = document.problem, document.problem.branch(name)
    new = replace(old, x=position[0], y=position[1], located="")
    try:
        moved = replace(problem, branches=tuple(new if b is old else b for b in problem.branches))
    except InputError as error:
        document.notify(say(error))
        return
    document.edit_problem(tr("Move {name} on the map", name=old.label), moved)

"""Opens a row's form. A new row begins with what is usual in the case."""

from PySide6.QtWidgets import QWidget

from perv_core.data_edits.rows import free_id
from perv_core.data_edits.usual import usual_branch
from perv_core.model import Problem
from perv_core.model.hazmat import dangerous_goods
from perv_core.model.schema import SCHEMA
from perv_gui.base.i18n import tr
from perv_gui.state.document import Document
from perv_gui.tables import cells
from perv_gui.tables.record_dialog import RecordDialog

WITH_FORMS = ("depots", "vehicles", "drivers")  # a branch has its card, and an order its dialog
_ID_STEMS = {"branches": "B", "depots": "D", "vehicles": "T", "drivers": "DR", "products": "P"}
_FIRST_VEHICLE = {"shift_hours": "8", "cost_per_km": "1"}
_AS_THE_LAST_VEHICLE = (
    "depot start_time shift_hours off break_after_hours break_minutes lunch "
    "cost_per_km cost_per_hour fixed_cost hazmat"
)


def adding_titles() -> dict[str, str]:
    return {
        "branches": tr("Add a branch"),
        "vehicles": tr("Add a vehicle"),
        "drivers": tr("Add a driver"),
        "depots": tr("Add a depot"),
        "products": tr("Add a product"),
    }


def record_dialog(document: Document, table: str, part: int, window: QWidget) -> RecordDialog:
    record = getattr(document.problem, table)[part]
    return RecordDialog(document, table, part, getattr(record, "label", record.id), window)


def new_record_dialog(
    document: Document, table: str, window: QWidget, position: tuple[float, float] | None = None
) -> RecordDialog:
    problem, columns = document.problem, SCHEMA[table].columns
    taken = {row.id for row in (*problem.places, *problem.fleet, *getattr(problem, table))}
    proposed = {"id": free_id(_ID_STEMS[table], taken)} | _usual(problem, table)
    if position:
        axes = ("lon", "lat") if problem.geographic else ("x", "y")
        for axis, value in zip(axes, position, strict=True):
            proposed[axis] = cells.typed(columns[axis], value)
    dialog = RecordDialog(document, table, None, adding_titles()[table], window, proposed)
    if table == "branches":
        dialog.accepted.connect(lambda: document.select([document.problem.branches[-1].id]))
    dialog.form.editor("name" if "name" in columns else "id").setFocus()
    return dialog


def _usual(problem: Problem, table: str) -> dict[str, str]:
    """As it would be typed."""
    columns = SCHEMA[table].columns
    if table == "branches":
        usual = usual_branch(problem)
        texts = {"service_minutes": cells.typed(columns["service_minutes"], usual.service_minutes)}
        if usual.min_stock:
            texts["min_stock"] = f"{usual.min_stock:.0%}"
        if usual.fill_to < 1:
            texts["fill_to"] = f"{usual.fill_to:.0%}"
        return texts
    if table != "vehicles":
        return {}
    if not problem.vehicles:
        return _FIRST_VEHICLE | (
            {"hazmat": "yes"} if dangerous_goods(problem.product_names) else {}
        )
    last = problem.vehicles[-1]
    return {
        name: cells.typed_locally(columns[name], getattr(last, columns[name].attribute))
        for name in _AS_THE_LAST_VEHICLE.split()
    }

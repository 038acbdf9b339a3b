"""A page that says how a week is planned, and what the planner's words mean."""

from html import escape

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QTextBrowser, QVBoxLayout, QWidget

from perv_gui.base.i18n import tr


def _steps() -> list[str]:
    return [
        tr("Open your workbook or last week's project, and bring the stocks up to date."),
        tr("Press Plan week. Stop keeps the best plan found so far."),
        tr(
            "Drag stops to other routes or days. Lock what must stay, then press Improve. "
            "Everything can be undone."
        ),
        tr("Export the drivers' sheets, and save the project."),
        tr("At the end of the week, close it with the quantities really delivered."),
    ]


def _terms() -> dict[str, str]:
    return {
        tr("PE"): tr("A delivery period, usually a day. Every vehicle is back when it ends."),
        tr("PO"): tr("The PEs that one plan covers, usually a week."),
        tr("Days left"): tr("How long until a branch is down to its minimum stock."),
        tr("Safety stock"): tr(
            "What should still be there when the vehicle arrives. It weighs the cost of coming "
            "early against the risk of an emergency delivery."
        ),
        tr("Critical PE"): tr(
            "The last PE in which a branch should be served. With several products, the first "
            "to run low decides."
        ),
        tr("Due"): tr("The branch's critical PE is in this week, so it must be served."),
        tr("Optional"): tr(
            "The branch can wait. It is served only if a vehicle passes close enough to pay."
        ),
        tr("Route"): tr(
            "One trip from a depot and back. A vehicle may drive several in its shift."
        ),
        tr("Order"): tr(
            "A quantity that one stop must bring between two days. Right-click a branch to take "
            "one."
        ),
        tr("On call"): tr("The branch is served only when it orders."),
        tr("Shortfall"): tr("A branch that is not served in time. Its reason is under Problems."),
        tr("Run-out"): tr("A branch that really had nothing left. History counts them."),
        tr("Broken rule"): tr(
            "An overloaded vehicle, a shift overrun, a closed branch. You may break a rule by "
            "hand; the plan is then marked."
        ),
        tr("Cost now"): tr(
            "What the routes cost: their distance, hours and nights, and each vehicle's day."
        ),
        tr("Cost per unit"): tr(
            "The routes' cost, over the quantity delivered. It is the figure to compare weeks by."
        ),
        tr("Cost later"): tr(
            "What this week's deliveries add to later weeks, or save them. Refilling a nearly "
            "full branch costs a visit, and hardly puts off the next one."
        ),
        tr("Load reserve"): tr(
            "Room kept free on each vehicle, because branches may need more than expected."
        ),
        tr("Minimum fill"): tr(
            "The least share of its capacity that makes an optional branch worth a stop."
        ),
        tr("Look-ahead"): tr(
            "PEs planned beyond this week and not issued, so that no pile of work is left for "
            "next Monday."
        ),
        tr("Lock"): tr("Holds a stop, a route or a whole day in place when the plan is improved."),
    }


def _keys() -> dict[str, str]:
    return {
        "F5, F6": tr("Plan the week, or stop. Improve the plan."),
        "F7": tr("Go to the routes. Press it again for the unplanned branches."),
        "F8, F9": tr("Say what time it is now. Open the call list."),
        "Ctrl+M": tr("Move the selected stops to another route or day."),
        "Ctrl+↑, Ctrl+↓": tr("Move a stop earlier or later in its trip."),
        "Shift+F10": tr("Open the menu of the selection."),
        "Ctrl+F, Ctrl+T": tr("Find a branch. Take an order."),
        "Ctrl+PgDn, Ctrl+PgUp": tr("Show the next day, or the one before."),
        "Ctrl+P, F4": tr("Write the drivers' sheets. Open them, to print."),
    }


def _table(title: str, meanings: dict[str, str]) -> str:
    rows = "".join(
        f"<tr><td width='120'><b>{escape(term)}</b></td><td>{escape(meaning)}</td></tr>"
        for term, meaning in meanings.items()
    )
    return f"<h3>{escape(title)}</h3><table cellpadding='4'>{rows}</table>"


class Guide(QDialog):
    """Not modal: it can stay open beside the work."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.setWindowTitle(tr("Guide"))
        self.resize(680, 600)
        steps = "".join(f"<li>{escape(step)}</li>" for step in _steps())
        self.page = QTextBrowser()
        self.page.document().setDocumentMargin(14)
        self.page.setHtml(
            f"<h3>{escape(tr('Planning a week'))}</h3><ol>{steps}</ol>"
            + _table(tr("Terms"), _terms())
            + _table(tr("Keys"), _keys())
        )
        buttons = QDialogButtonBox()
        buttons.addButton(tr("Close"), QDialogButtonBox.ButtonRole.RejectRole)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addWidget(self.page)
        layout.addWidget(buttons)

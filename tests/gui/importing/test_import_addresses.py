import pytest
from PySide6.QtWidgets import QDialog

from perv_core.files.intake.opening import sheets_of
from perv_core.model import Project
from perv_core.streets.extract import open_extract
from perv_gui.importing.dialog import ImportDialog
from perv_gui.importing.draft import Draft
from perv_gui.streets.review import ReviewDialog
from tests.core.streets.extracts import at, two_villages

HEADER = "id;Address;Town;Capacity;Stock;Demand\n"


@pytest.fixture
def opened(qtbot, tmp_path, monkeypatch):
    def accept_once_searched(review):
        review.show()
        qtbot.waitUntil(lambda: all(review.matches) and review.confirm.isEnabled(), timeout=30_000)
        review.accept()
        return QDialog.DialogCode.Accepted

    def open_dialog(rows, current=None):
        (path := tmp_path / "customers.csv").write_text(HEADER + rows, "utf-8")
        dialog = ImportDialog(Draft(sheets_of(path), "Customers", current and Project(current)))
        qtbot.addWidget(dialog)
        return dialog

    monkeypatch.setattr(ReviewDialog, "exec", accept_once_searched)
    open_extract(two_villages().write(tmp_path / "villages.osm.pbf"))
    return open_dialog


def press(qtbot, dialog, text):
    qtbot.waitUntil(lambda: not dialog.checking)
    assert (dialog.confirm.text(), dialog.confirm.isEnabled()) == (text, True)
    dialog.confirm.click()


def test_a_list_of_addresses_becomes_a_case_and_a_new_address_is_found_again(qtbot, opened):
    dialog = opened("A;Landstr. 5;Unterdorf;90;50;9\nB;Mühleweg 2;Oberdorf;90;50;9\n")
    press(qtbot, dialog, "Next")
    dialog.first_plan.editors["depots", "address"].setText("Landstrasse 1, Oberdorf")
    dialog.first_plan.editors["vehicles", "capacity"].setText("500")
    press(qtbot, dialog, "Find addresses…")
    press(qtbot, dialog, "Import")
    first = dialog.problem
    spots = [at(-400, 20), at(4200, 20), at(20, 300)]
    assert first.positions.tolist() == [pytest.approx(spot, abs=1e-6) for spot in spots]

    dialog = opened("A;Landstr. 7;Unterdorf;90;50;9\nB;Mühleweg 2;Oberdorf;90;40;9\n", first)
    press(qtbot, dialog, "Update project")
    assert [place.id for place in dialog.draft.found] == ["A"]
    assert dialog.problem.positions[1] == pytest.approx(at(4300, 20), abs=1e-6)
    assert dialog.problem.branches[1].x == first.branches[1].x

import threading
from dataclasses import replace
from urllib.parse import urlencode

import numpy as np
import pytest
from PySide6.QtCore import QBuffer, QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QColor, QDropEvent, QImage

from perv_core.evaluation import evaluate
from perv_core.model import Project, Route, Stop
from perv_core.online import geocoder
from perv_core.online.roads import fetch_roads
from perv_core.streets import extract as extracts
from perv_core.streets.extract import known_extracts, open_extract
from perv_core.streets.geometry import metres_between
from perv_core.streets.match import CREDIT, Addressed, Match
from perv_core.streets.surroundings import Wanted
from perv_gui.base import theme
from perv_gui.printing import draw_plan, navigation
from perv_gui.roads.dialog import RoadsDialog
from perv_gui.roads.filler import RoadFiller
from perv_gui.roads.shapes import ShapeFetcher
from perv_gui.shell.window import Window
from perv_gui.state.document import Document
from perv_gui.state.map_sources import Services
from perv_gui.streets.pin_map import PinMap
from perv_gui.streets.reader import reader
from perv_gui.streets.review import ReviewDialog
from perv_gui.streets.sources import SourcesDialog
from perv_gui.widgets import messages
from tests.core.online.stand_in import stand_in
from tests.core.streets.extracts import at, case, two_villages

LEFT = Qt.MouseButton.LeftButton
LAKE = (200, 200)


@pytest.fixture
def path(tmp_path):
    return two_villages().write(tmp_path / "villages.osm.pbf")


@pytest.fixture
def view(qtbot):
    view = PinMap()
    qtbot.addWidget(view, before_close_func=lambda view: view.backdrop.shut_down())
    view.resize(500, 400)
    view.look_at(np.array(at(100, 100)), 700)
    return view


def pixel(view, spot):
    return QPointF(*view.camera.to_pixels(view.projection.to_km(at(*spot)))).toPoint()


def colour(view, spot):
    return view.grab().toImage().pixelColor(pixel(view, spot)).name()


@pytest.mark.parametrize("look", ["dark", "light"])
def test_streets_appear_once_a_map_is_read_and_go_when_it_is_removed(qtbot, view, path, look):
    theme.apply(look)
    spots, land = (LAKE, (-100, 0), (-100, 200)), theme.colours().land
    assert {colour(view, spot) for spot in spots} == {land}
    dialog = SourcesDialog(Wanted())
    qtbot.addWidget(dialog)
    with qtbot.waitSignal(reader().read):
        reader().start(path, Wanted())
    lake, road, field = (colour(view, spot) for spot in spots)
    assert len({lake, road, field}) == 3 and field == land
    assert (QColor(road).lightness() < 128) == (look == "dark")
    assert view.backdrop.credit(view.camera, view.projection) == CREDIT
    assert [town.text for town in view.backdrop.town_names(view.camera, view.projection)] == [
        "Oberdorf"
    ]
    dialog.remove.click()
    assert known_extracts() == () and colour(view, LAKE) == land


def test_the_bundled_towns_label_a_map_with_no_extract(qtbot, view):
    view.look_at(np.array([-47.06, -22.9]), 8)
    names = lambda: view.backdrop.town_names(view.camera, view.projection)  # noqa: E731
    qtbot.waitUntil(lambda: bool(names()))
    assert names()[0].text == "Campinas"


def test_a_picture_has_streets(path, tmp_path):
    problem = case((-400, 0), (0, 400), (400, 0))
    plan, pictures = evaluate(problem, [Route(1, "T", (Stop("B1", 9),))]), []
    for name in ("blank.png", "streets.png"):
        draw_plan(problem, plan, tmp_path / name)
        image = QImage(tmp_path / name).scaledToWidth(120)
        pictures.append([image.pixelColor(x, y).name() for x in range(120) for y in range(80)])
        open_extract(path)
    assert [picture.count("#c4dcee") > 50 for picture in pictures] == [False, True]


def test_tiles_are_off_until_named_and_then_only_those_in_sight_are_asked_for(qtbot, view):
    red, png = QImage(256, 256, QImage.Format.Format_RGB32), QBuffer()
    red.fill(QColor("red"))
    red.save(png, "png")
    with stand_in() as server:
        server.always = 200, {}, bytes(png.data().data())
        dialog = SourcesDialog(Wanted())
        qtbot.addWidget(dialog)
        dialog.tiles.setText(server.address)
        dialog.accept()
        assert "where the zoom" in dialog.fault.text() and Services.remembered() == Services()
        dialog.tiles.setText(server.address + "/{z}/{x}/{y}.png")
        dialog.credit.setText("© Somebody")
        dialog.accept()
        corners = (-240, 370), (400, -130)
        qtbot.waitUntil(lambda: {colour(view, spot) for spot in corners} == {"#ff0000"})
        view.backdrop.shut_down()
    assert server.requests[0] == "/16/34406/23050.png"  # the tile of the view's middle
    assert len(set(server.requests)) == len(server.requests) <= 9
    assert view.backdrop.credit(view.camera, view.projection) == "© Somebody"


def review(qtbot, addresses, matches=None):
    places = [Addressed("branches", str(n), f"B{n}", text) for n, text in enumerate(addresses)]
    dialog = ReviewDialog(places, matches or [None] * len(places), np.empty((0, 2)))
    qtbot.addWidget(dialog)
    dialog.show()
    qtbot.waitUntil(
        lambda: dialog.map.chosen is not None and dialog.confirm.isEnabled(), timeout=60_000
    )
    return dialog


def test_doubtful_addresses_are_listed_and_put_right(qtbot, path):
    open_extract(path)
    addresses = "Mühleweg 2", "Landstrasse 9, Oberdorf", "Unterdorf", "Nowhere", "Elsewhere", "?"
    dialog = review(qtbot, addresses)
    rows = [dialog.list.topLevelItem(n) for n in range(len(addresses))]
    listed = [row.text(2) for row in rows if not row.isHidden()]
    assert listed == ["Not found"] * 3 + ["Town only", "Street only"]
    assert dialog.map.credit.startswith(CREDIT)
    rows.sort(key=lambda row: row.text(0))
    dialog.list.setCurrentItem(rows[1])
    view = dialog.map
    qtbot.mousePress(view, LEFT, pos=pixel(view, (0, 20)))
    qtbot.mouseMove(view, pixel(view, (0, 20)) + QPoint(20, 0))
    qtbot.mouseRelease(view, LEFT, pos=pixel(view, (60, -40)))
    dialog.list.setCurrentItem(rows[2])
    dialog.approve.click()
    assert view.chosen == 3
    qtbot.mouseClick(view, LEFT, pos=pixel(view, (3900, 0)))
    dialog.list.setCurrentItem(rows[4])
    dialog.query.setText("Landstr. 7 Unterdorf")
    qtbot.keyClick(dialog.query, Qt.Key.Key_Return)
    qtbot.waitUntil(lambda: dialog.matches[4] is not None)
    dialog.confirm.click()
    assert [match.located for match in dialog.positions] == [
        "house",
        "",
        "",
        "",
        "house",
        "unknown",
    ]
    spots = (20, 300), (60, -40), (4000, 100), (3900, 0), (4300, 20)
    found = [(match.x, match.y) for match in dialog.positions[:5]]
    assert metres_between(found, [at(*spot) for spot in spots]).max() < 5


def test_a_failing_geocoder_is_asked_once_and_the_users_own_position_stands(
    qtbot, path, monkeypatch
):
    monkeypatch.setattr(geocoder, "INTERVAL", 0)
    open_extract(path)
    own = Match(*at(1, 1), "")
    with stand_in() as server:
        server.always = 403, {}, b""
        Services(geocoder=server.address).remember()
        addresses = "Mühleweg 2", "Landstrasse 1 Oberdorf", "Kirchweg 1, Unterdorf", "Oberdorf"
        dialog = review(qtbot, addresses, [own, None, None, None])
    assert len(server.requests) == 1 and "Kirchweg" in server.requests[0]
    assert "refused access" in dialog.hint.text()
    assert dialog.matches[0] is own
    assert [match.located for match in dialog.matches[1:]] == ["house", "town", "town"]


def test_roads_come_from_the_street_map_and_follow_a_move(qtbot, path):
    extract, problem = open_extract(path), case((-400, 0), (0, 400), (400, 0))
    dialog = RoadsDialog(problem)
    qtbot.addWidget(dialog)
    dialog.fetch.click()
    qtbot.waitUntil(lambda: dialog.problem is not problem)
    roads = dialog.problem
    assert roads == fetch_roads(problem, extract).problem

    document = Document()
    helpers = RoadFiller(document), ShapeFetcher(document)
    document.open(Project(roads, evaluate(roads, [Route(1, "T", (Stop("B1", 9),))])))
    x, y = at(0, 100)
    moved = replace(roads.branches[0], x=x, y=y)
    document.edit_problem("Move", replace(roads, branches=(moved, roads.branches[1])))
    qtbot.waitUntil(lambda: not any(helper.busy for helper in helpers))
    assert document.plan.trips[0].km == pytest.approx(1.0, abs=0.003)
    assert pytest.approx(at(0, 0), abs=1e-6) in document.project.shapes["D", "B1"]
    assert document.undo_stack.count() == 1
    document.undo_stack.undo()
    assert document.problem == roads
    for helper in helpers:
        helper.shut_down()


def test_an_extract_dropped_on_the_window_is_read_and_roads_are_offered(qtbot, path, monkeypatch):
    asked = []
    monkeypatch.setattr(messages, "ask", lambda *box: asked.append(box[2:4]))
    window = Window()
    window.document.open(Project(case((-400, 0), (0, 400))))
    files = QMimeData()
    files.setUrls([QUrl.fromLocalFile(path)])
    keys = Qt.KeyboardModifier.NoModifier
    window.desktop.eventFilter(
        window, QDropEvent(QPointF(), Qt.DropAction.MoveAction, files, LEFT, keys)
    )
    qtbot.waitUntil(lambda: bool(asked))
    assert "villages.osm.pbf is ready" in asked[0][0] and "road distances" in asked[0][1]
    assert len(window.document.problem.branches) == 1
    window.close()
    window.deleteLater()


def test_the_reading_goes_on_when_its_dialog_is_closed(qtbot, path, monkeypatch):
    closed = threading.Event()
    monkeypatch.setattr(extracts, "check_extract", lambda _: closed.wait(10))
    dialog = SourcesDialog(Wanted())
    qtbot.addWidget(dialog)
    reader().start(path, Wanted())
    dialog.accept()
    with qtbot.waitSignal(reader().read):
        closed.set()
    assert [extract.name for extract in known_extracts()] == [path.name]


def test_a_large_file_waits_for_places_and_then_gives_their_part(qtbot, path, monkeypatch):
    monkeypatch.setattr(extracts, "_LARGE_BYTES", 0)
    with qtbot.waitSignal(reader().kept):
        reader().start(path, Wanted())
    assert known_extracts() == ()
    dialog = review(qtbot, ["Mühleweg 2, Oberdorf", "Nowhere"])
    qtbot.waitUntil(lambda: getattr(dialog.matches[0], "located", "") == "house", timeout=60_000)
    assert known_extracts()[0].box
    dialog.reject()


@pytest.mark.parametrize("located", ["street", "town", "guess", "unknown"])
def test_a_rough_position_navigates_by_its_address(located):
    branch = replace(case((0, 0), (9, 9)).branches[0], address="Mühleweg 2", town="Oberdorf")
    by_position = urlencode({"destination": navigation.coordinates(branch)})
    assert by_position in navigation.link(replace(branch, located="house"))
    by_address = urlencode({"destination": "Mühleweg 2, Oberdorf"})
    assert by_address in navigation.link(replace(branch, located=located))

from dataclasses import replace

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from perv_core import plan_edits as edits
from perv_core.data_edits import locking
from perv_core.data_edits.kept import with_kept
from perv_core.files import read_case, save_project
from perv_core.plan_edits import AtDepot, Cargo, InPe, NewTrip, OnRoute, Out
from perv_gui.plan import places


def one_of(draw, things):
    return draw(st.sampled_from(list(things)))


def move(draw, editor):
    problem, plan = editor.document.problem, editor.plan
    pe = draw(st.integers(1, problem.settings.periods))
    targets = [InPe(pe), Out(), AtDepot("D"), NewTrip(pe, one_of(draw, problem.fleet).id)]
    for index, route in enumerate(plan.routes):
        targets += [OnRoute(index), OnRoute(index, 0), OnRoute(index, len(route.stops))]
    editor.document.select(draw(st.lists(st.sampled_from(list(problem.branch_index)), min_size=1)))
    another_visit = Cargo(((None, editor.document.branch),))
    editor.move(one_of(draw, [editor.selected_cargo(), another_visit]), one_of(draw, targets))


def lock(draw, editor):
    if editor.plan.routes:
        route = one_of(draw, editor.plan.routes)
        entries = {
            "stop_pes": (route.branches[0], route.pe),
            "stop_vehicles": (route.branches[0], route.vehicle),
            "routes": locking.key(route),
            "pes": route.pe,
        }
        kind = one_of(draw, entries)
        editor.toggle_lock(kind, [entries[kind]], "it")


def set_quantity(draw, editor):
    if routes := editor.plan.routes:
        index = draw(st.integers(0, len(routes) - 1))
        branch, units = routes[index].branches[0], {"": draw(st.floats(0.5, 120))}
        editor.apply(edits.set_drop(editor.document.problem, editor.plan, index, branch, units))


def keep(draw, editor):
    kept = with_kept(editor.document.project.kept, one_of(draw, "AB"), editor.plan)
    editor.document.change("Keep", kept=kept)


def move_branch(draw, editor):
    position = draw(st.tuples(st.floats(-20, 20), st.floats(-20, 20)))
    places.move(editor.document, one_of(draw, editor.document.problem.branches), position)


def edit_data(draw, editor):
    problem = editor.document.problem
    rules = replace(
        problem.settings, periods=draw(st.integers(1, 4)), refill=one_of(draw, ["full", "free"])
    )
    changes = [
        {"settings": rules},
        {"branches": problem.branches[1:] or problem.branches},
        {"vehicles": problem.vehicles[-1:]},
    ]
    editor.document.edit_problem("Edit", replace(problem, **one_of(draw, changes)))


def undo(draw, editor):
    editor.document.undo_stack.undo()


EDITS = [move, move, move, lock, set_quantity, keep, move_branch, edit_data, undo]


@settings(
    max_examples=12,
    deadline=None,
    derandomize=True,
    database=None,
    suppress_health_check=list(HealthCheck),
)
@given(data=st.data())
def test_any_edits_are_saved_as_they_stand_and_undone_to_the_first_plan(
    user, square, tmp_path, data
):
    document, stack = user.document, user.document.undo_stack
    user.open(square, (1, "T1", "NE"), (3, "T2", "S"))
    user.page.enlarge_map(True)  # the hidden tables and plots would take most of the time
    first = document.project
    for edit in data.draw(st.lists(st.sampled_from(EDITS), min_size=3, max_size=12)):
        edit(data.draw, user.window.menus.editor)
    last, steps = document.project, stack.index()
    user.window.grab()

    save_project(last, tmp_path / "week.perv")
    assert read_case(tmp_path / "week.perv").project == last
    stack.setIndex(0)
    assert document.project == first
    stack.setIndex(steps)
    assert document.project == last

import errno
import os
import subprocess
import sys
import zipfile
from dataclasses import MISSING, fields, replace
from pathlib import Path

import pytest

from perv_core import evaluate
from perv_core.files import load, open_project, save_project
from perv_core.files.atomic import write_atomically
from perv_core.messages import InputError
from perv_core.model import Project
from tests.core.files.cases import everything, whole_project

SAMPLE = Path(__file__).with_name("samples") / "version-1.perv"


@pytest.fixture
def saved(tmp_path):
    save_project(whole_project(), tmp_path / "week.perv")
    return tmp_path / "week.perv"


def test_everything_in_a_project_comes_back(saved):
    project, opened = whole_project(), open_project(saved)
    for field in fields(Project):
        default = field.default if field.default_factory is MISSING else field.default_factory()
        assert getattr(project, field.name) != default, f"the test leaves out {field.name}"
    assert opened == project
    assert opened.plan.run == project.plan.run
    assert load(saved) == project.problem


def test_reasons_can_still_be_translated(saved):
    templates = [
        [broken.message.template for broken in project.plan.violations]
        for project in (whole_project(), open_project(saved))
    ]
    assert templates[0] == templates[1] != []


def test_a_file_of_version_2_opens_with_its_orders_loads_and_record():
    opened = open_project(SAMPLE.with_name("version-2-trades.perv"))
    assert (len(opened.problem.orders), len(opened.weeks), opened.driven_pes) == (7, 1, 1)
    first = opened.plan.trips[0].compartments[0]
    assert (first.product, first.quantity, first.branch) == ("a", 230, "B3")
    assert evaluate(opened.problem, opened.plan.routes).cost.routing == pytest.approx(427.62, 1e-4)


def test_a_file_of_version_1_opens():
    opened, project = open_project(SAMPLE), whole_project()
    assert opened.problem == project.problem
    assert (opened.locks, opened.shapes, opened.driven_pes) == (project.locks, project.shapes, 1)
    assert opened.plan.routes == project.plan.routes
    assert (opened.plan.run.method, opened.kept[0][0]) == ("tabu", "<b>First</b>")


def with_member(path, name, change):
    with zipfile.ZipFile(path) as archive:
        members = {entry: archive.read(entry) for entry in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for entry, content in members.items():
            archive.writestr(entry, change(content) if entry == name else content)


def flip_a_byte(path):
    content = bytearray(path.read_bytes())
    content[400] ^= 1
    path.write_bytes(content)


@pytest.mark.parametrize(
    ("spoil", "said"),
    [
        (lambda path: path.write_bytes(b""), "is damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:-200]), "is damaged"),
        (flip_a_byte, "is damaged"),
        (lambda path: with_member(path, "table-0.f64", lambda old: old[:-8]), "is damaged"),
        (lambda path: with_member(path, "format", lambda _: b"perv-project/4"), "newer"),
        (
            lambda path: with_member(
                path, "project.json", lambda old: old.replace(b'"vehicle":"Van"', b'"vehicle":"X"')
            ),
            "a route does not fit",
        ),
    ],
)
def test_a_damaged_or_newer_file_is_explained_and_left_alone(saved, spoil, said):
    spoil(saved)
    before = saved.read_bytes()
    with pytest.raises(InputError, match=said):
        open_project(saved)
    assert saved.read_bytes() == before
    assert list(saved.parent.iterdir()) == [saved]


def run_save(path, prelude, **options):
    script = (
        "import sys\nfrom dataclasses import replace\n"
        "from perv_core.files import open_project, save_project\n"
        "project = replace(open_project(sys.argv[1]), plan=None)\n"
        f"{prelude}\nsave_project(project, sys.argv[1])"
    )
    command = [sys.executable, "-B", "-c", script, str(path)]
    return subprocess.Popen(command, cwd=Path(__file__).parents[3], text=True, **options)


def test_a_process_killed_during_a_save_leaves_the_last_project_whole(saved):
    halt_half_way = (
        "import zipfile\nwrite = zipfile.ZipFile.writestr\n"
        "def halting(archive, name, content):\n"
        "    write(archive, name, content)\n"
        "    if name == 'project.json':\n"
        "        archive.fp.flush(); print('half way', flush=True); input()\n"
        "zipfile.ZipFile.writestr = halting"
    )
    with run_save(saved, halt_half_way, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert process.stdout.readline() == "half way\n"
        process.kill()
        process.wait()
    assert open_project(saved) == whole_project()
    save_project(Project(everything()), saved)
    assert open_project(saved).plan is None


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on the size of files")
def test_a_write_that_the_system_cuts_short_leaves_the_last_project_whole(saved):
    limit = "import resource\nresource.setrlimit(resource.RLIMIT_FSIZE, (600, 600))"
    with run_save(saved, limit, stderr=subprocess.PIPE) as process:
        assert "InputError: Could not write" in process.communicate()[1]
    assert open_project(saved) == whole_project()
    assert list(saved.parent.iterdir()) == [saved]


def test_a_disk_found_full_at_the_last_moment(saved, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left on device"):
        save_project(replace(whole_project(), plan=None), saved)
    assert open_project(saved) == whole_project()
    assert list(saved.parent.iterdir()) == [saved]


@pytest.mark.skipif(sys.platform == "win32", reason="links and modes differ there")
def test_saving_keeps_a_link_and_the_files_mode(tmp_path):
    target, link = tmp_path / "private", tmp_path / "link"
    target.touch(0o600)
    link.symlink_to(target)
    write_atomically(link, "new")
    assert link.is_symlink()
    assert (target.read_text(), target.stat().st_mode & 0o777) == ("new", 0o600)

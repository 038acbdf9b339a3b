"""What release 1.1.0 wrote still opens, and what its reference showed still runs.

Its project is a made-up week with a trade's rules: one week closed, and a day of the next driven.
"""

import json
from pathlib import Path

import perv_core
from tests.examples import run_examples
from tests.released.test_release_1_0 import assert_holds

HERE = Path(__file__).parent / "1.1"


def test_its_project_opens_with_every_value_that_it_held(tmp_path):
    project = perv_core.open_project(HERE / "project.perv")
    assert_holds(project, json.loads((HERE / "project-as-held.json").read_text("utf-8")))
    assert project.weeks and project.driven_pes and project.plan.routes
    perv_core.save_project(project, tmp_path / "again.perv")
    assert perv_core.open_project(tmp_path / "again.perv") == project


def test_the_examples_of_its_reference_run(qapp, tmp_path, monkeypatch):
    assert run_examples(HERE / "examples.md", tmp_path, monkeypatch) > 9

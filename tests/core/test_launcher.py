import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import run
from perv_gui.base import system


@pytest.fixture
def commands(monkeypatch, tmp_path):
    """What the launcher would have run, on a Debian machine whose environment exists."""
    ran = []
    monkeypatch.setattr(run, "run", lambda *command, **_: ran.append(list(map(str, command))) or 0)
    monkeypatch.setattr(run, "ENVIRONMENT", tmp_path)
    monkeypatch.setattr(run, "PYTHON", tmp_path)
    monkeypatch.setattr(run, "missing_packages", lambda on_screen: [])
    monkeypatch.setattr(run, "has_display", lambda: True)
    monkeypatch.setattr(run.shutil, "which", lambda name: name)
    monkeypatch.setattr(run.os, "geteuid", lambda: 0, raising=False)
    monkeypatch.setenv("QT_QPA_PLATFORM", "offscreen")
    return ran


def test_the_environment_is_made_once(commands):
    assert run.main([]) == run.main([]) == 0
    modules = [command[2] for command in commands if command[1] == "-m"]
    assert modules == ["venv", "pip", "perv_gui", "perv_gui"]
    assert commands[-1][-1] == "demo"


def test_the_solver_is_compiled_as_part_of_the_set_up(commands, monkeypatch):
    record = run.run
    monkeypatch.setattr(run, "run", lambda *words, **_: record(*words) or int(words[1] == "-c"))
    run.main([])
    assert [command[2] for command in commands[-2:]] == ["perv_core.precompile", "perv_gui"]


@pytest.mark.parametrize(
    ("log", "said"),
    [
        ("NewConnectionError('...')\nNo matching distribution found for numba", "network"),
        ("error: subprocess-exited-with-error\nFailed building wheel for llvmlite", "be built"),
        ("No space left on device", "lines above say why"),
    ],
)
def test_a_failed_build_is_told_from_a_failed_network(log, said):
    assert said in run.why_it_failed(log)


@pytest.fixture
def pinned_install_fails(commands, monkeypatch):
    """Has pip write this log and fail, whenever it is given the constraints."""
    record = run.run

    def fail_with(log):
        def fake(*words, **_):
            record(*words)
            if "--constraint" not in words:
                return 0
            words[words.index("--log") + 1].write_text(log)
            return 1

        monkeypatch.setattr(run, "run", fake)

    return fail_with


def pinned(commands):
    return ["constraints.txt" in command for command in commands if command[2] == "pip"]


def test_the_tested_versions_are_installed_again_when_they_change(commands, monkeypatch, tmp_path):
    monkeypatch.setattr(run, "CONSTRAINTS", tmp_path / "constraints.txt")
    for pins in ("rich==13", "rich==13", "rich==14"):
        run.CONSTRAINTS.write_text(pins)
        run.main([])
    assert pinned(commands) == [True, True]


def test_a_python_without_the_tested_versions_gets_others(commands, pinned_install_fails, capsys):
    pinned_install_fails("No matching distribution found for numpy==2.4.6")
    assert run.main([]) == 0
    assert pinned(commands) == [True, False]
    assert "tested versions" in capsys.readouterr().err


def test_a_failed_network_is_no_reason_to_take_other_versions(commands, pinned_install_fails):
    pinned_install_fails("NewConnectionError('...')\nNo matching distribution found for numba")
    with pytest.raises(SystemExit, match="network"):
        run.main([])
    assert pinned(commands) == [True]


def test_every_library_that_the_launcher_installs_has_a_tested_version():
    pins = [line.split("==") for line in run.CONSTRAINTS.read_text("utf-8").splitlines()]
    versions = {canonicalize_name(name): version for name, version in pins}
    project = tomllib.loads((run.ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    extras = project["optional-dependencies"]
    for line in [*project["dependencies"], *extras["cluster"], *extras["test"], *extras["dev"]]:
        wanted = Requirement(line)
        name = canonicalize_name(wanted.name)
        if name != project["name"]:
            assert name in versions, f"add {name} to constraints.txt"
            assert versions[name] in wanted.specifier, line


def test_with_no_display_the_demo_is_planned(commands, monkeypatch, capsys):
    monkeypatch.setattr(run, "has_display", lambda: False)
    run.main([])
    assert "no display" in capsys.readouterr().err
    assert commands[-1][2:] == ["perv_core.cli", "plan", "demo"]


@pytest.mark.parametrize("agreed", [False, True])
def test_missing_packages_are_named_and_installed_only_by_consent(
    commands, monkeypatch, capsys, agreed
):
    monkeypatch.setattr(run, "missing_packages", lambda on_screen: ["libxcb-cursor0"])
    monkeypatch.setattr(run, "agrees", lambda question: agreed)
    run.main([])
    assert "libxcb-cursor0" in capsys.readouterr().err
    assert any("libxcb-cursor0" in command for command in commands) == agreed
    assert commands[-1][2] == ("perv_gui" if agreed else "perv_core.cli")


def test_an_unattended_run_fails_rather_than_leave_tests_out(commands, monkeypatch):
    monkeypatch.setattr(run, "missing_packages", lambda on_screen: ["libegl1"])
    monkeypatch.setattr(run.shutil, "which", lambda name: None)
    assert run.main(["--yes", "test"]) == 1
    assert commands == []


def test_window_libraries_are_asked_for_only_on_x11(monkeypatch):
    monkeypatch.setattr(system.sys, "platform", "linux")
    monkeypatch.setattr(system, "TO_SHOW_ON_X11", {"libabsent.so.0": "libabsent0"})
    monkeypatch.delenv("QT_QPA_PLATFORM", raising=False)
    monkeypatch.setenv("DISPLAY", ":0")
    assert "libabsent0" in system.missing_packages(on_screen=True)
    assert "libabsent0" not in system.missing_packages(on_screen=False)

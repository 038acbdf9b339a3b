#!/usr/bin/env python3
"""Run PERV Planner from a checkout. The first use makes its environment, in .venv.

    python3 run.py                  open the planner on the demo
    python3 run.py open CASE        open it on a case of your own
    python3 run.py test [ARGS]      run the tests; ARGS go to pytest
    python3 run.py lint             check style, types and imports
    python3 run.py plan demo        anything else goes to the perv command

With --yes first, missing system packages are installed without asking.
"""

from __future__ import annotations

import hashlib
import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

from perv_gui.base.system import has_display, missing_packages

OLDEST_PYTHON = (3, 11)
ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = PROGRAMS / ("python.exe" if os.name == "nt" else "python")
CONSTRAINTS = ROOT / "constraints.txt"

NETWORK_SIGNS = ("ConnectionError", "ConnectTimeout", "ReadTimeout", "ProxyError", "SSLError")
BUILD_SIGNS = ("subprocess-exited-with-error", "Failed building wheel", "No matching distribution")


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def run(*command: str | Path, folder: Path | None = None) -> int:
    return subprocess.run([str(part) for part in command], cwd=folder, check=False).returncode


def agrees(question: str) -> bool:
    if sys.stdin is None or not sys.stdin.isatty():
        return False
    try:
        return input(f"{question} [Y/n] ").strip().lower() in ("", "y", "yes")
    except EOFError:
        return False


def offer_to_install(packages: list[str], unasked: bool) -> bool:
    """Name the missing system packages and install them if allowed. True once they are there."""
    if not packages:
        return True
    say(f"These system packages are missing: {' '.join(packages)}")
    if not shutil.which("apt-get"):
        say("Those are their names in Debian and Ubuntu. Install your system's equivalents.")
        return False
    apt = ["apt-get"] if os.geteuid() == 0 else ["sudo", "apt-get"]
    command = [*apt, "install", "--yes", "--no-install-recommends", *packages]
    if shutil.which(apt[0]) and (unasked or agrees("Install them now?")):
        run(*apt, "update")
        if run(*command) == 0:
            return True
    say(f"To install them: {' '.join(command)}")
    return False


def make_environment(unasked: bool) -> None:
    # Debian ships Python without the part that puts pip in an environment.
    if not importlib.util.find_spec("ensurepip") and not offer_to_install(
        ["python3-venv"], unasked
    ):
        sys.exit(1)
    if run(sys.executable, "-m", "venv", "--clear", ENVIRONMENT) != 0:
        sys.exit(f"Could not make {ENVIRONMENT}. Is the folder writable?")


def prepare(extra: str, unasked: bool) -> None:
    """Install the project with one of its extras, unless that was done for these versions."""
    made = ENVIRONMENT / "made-for"
    home = f"{ROOT} {sys.version}"
    if not (PYTHON.exists() and made.exists() and made.read_text("utf-8") == home):
        make_environment(unasked)
        made.write_text(home, "utf-8")
    installed = ENVIRONMENT / f"installed-{extra or 'plain'}"
    versions = (ROOT / "pyproject.toml").read_bytes() + CONSTRAINTS.read_bytes()
    wanted = hashlib.sha256(versions).hexdigest()
    if installed.exists() and installed.read_text("utf-8") == wanted:
        return
    say("Installing the planner's libraries. This takes a minute or two, once.")
    failure = install(extra, "--constraint", CONSTRAINTS.name, "--only-binary=:all:")
    if failure is not None and not is_network_failure(failure):
        say("The tested versions could not be installed on this system. Trying the newest instead.")
        # An older release with a wheel beats a newer one that would have to be built here.
        failure = install(extra, "--prefer-binary")
    if failure is not None:
        sys.exit(why_it_failed(failure))
    installed.write_text(wanted, "utf-8")


def install(extra: str, *options: str) -> str | None:
    """Returns pip's log if it failed."""
    log = ENVIRONMENT / "pip.log"
    log.write_text("", "utf-8")
    pip = "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--log", log
    if run(PYTHON, *pip, *options, "--editable", f".[{extra}]" if extra else ".", folder=ROOT) == 0:
        return None
    return log.read_text("utf-8", "replace")


def is_network_failure(log: str) -> bool:
    return any(sign in log for sign in NETWORK_SIGNS)


def why_it_failed(log: str) -> str:
    """From what pip said."""
    if is_network_failure(log):
        return "The libraries could not be downloaded. Check the network, then run this again."
    if any(sign in log for sign in BUILD_SIGNS):
        return (
            "A library has no ready-made package for this Python and this machine, and could not "
            "be built. Try an older Python, 3.11 or later. The lines above name the library."
        )
    return "The installation failed. The lines above say why."


def compile_solver() -> None:
    """Quick once it is done, and repeated only after the solver's source has changed."""
    check = "import sys, perv_core.precompile as p; sys.exit(not all(map(p.is_compiled, p.PARTS)))"
    if run(PYTHON, "-c", check, folder=ROOT) != 0:
        say("Compiling the solver. This takes a minute or two, once.")
        run(PYTHON, "-m", "perv_core.precompile", folder=ROOT)


def perv(arguments: list[str], unasked: bool) -> int:
    prepare("", unasked)
    if arguments[0] in ("plan", "simulate"):
        compile_solver()
    return run(PYTHON, "-m", "perv_core.cli", *arguments)


def open_planner(case: str, unasked: bool) -> int:
    if not has_display():
        say(f"There is no display, so the window cannot open. Planning {case} here instead.")
    elif not offer_to_install(missing_packages(on_screen=True), unasked):
        say(f"The window cannot open without them. Planning {case} here instead.")
    else:
        prepare("", unasked)
        compile_solver()
        return run(PYTHON, "-m", "perv_gui", case)
    return perv(["plan", case], unasked)


def test(arguments: list[str], unasked: bool) -> int:
    can_draw = offer_to_install(missing_packages(on_screen=False), unasked)
    if unasked and not can_draw:
        return 1
    prepare("test", unasked)
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    if can_draw:
        if not arguments:
            compile_solver()
            arguments = ["--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile"]
        return run(PYTHON, "-m", "pytest", *arguments, folder=ROOT)
    without_qt = ("-p", "no:pytest-qt")
    status = run(PYTHON, "-m", "pytest", *without_qt, *(arguments or ["tests/core"]), folder=ROOT)
    say("The window's tests were NOT run: they need the system packages named above.")
    return status


def lint(unasked: bool) -> int:
    prepare("dev", unasked)
    checks = [("ruff", "check"), ("ruff", "format", "--check"), ("mypy",), ("lint-imports",)]
    failed = [check for check in checks if run(PROGRAMS / check[0], *check[1:], folder=ROOT) != 0]
    for check in failed:
        say(f"Failed: {' '.join(check)}")
    return int(bool(failed))


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"PERV Planner needs Python 3.11 or later; this is {sys.version.split()[0]}.")
    unasked = arguments[:1] == ["--yes"]
    command, *rest = arguments[unasked:] or ["open"]
    if command in ("-h", "--help"):
        print(__doc__)
        return 0
    if command == "open":
        return open_planner(rest[0] if rest else "demo", unasked)
    if command == "test":
        return test(rest, unasked)
    if command == "lint":
        return lint(unasked)
    return perv([command, *rest], unasked)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)

"""Build the planner with a Python of its own, on Linux.

    python scripts/package.py windows    dist/PERV-Planner-VERSION-setup.exe
    python scripts/package.py linux      dist/perv-planner-VERSION-linux-x86_64.tar.gz

Both need micromamba, which fetches conda-forge's Python. The first also needs makensis (Debian's
package nsis). The Python is a real one and not a frozen program, since the planner starts it for
child processes and compiles its kernels from their source.
"""

import argparse
import json
import shutil
import subprocess
import sys
import tarfile
import tempfile
import tomllib
from importlib import metadata
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PARTS = ROOT / "scripts" / "installers"
CONSTRAINTS = ROOT / "constraints.txt"
VERSION = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
PYTHON = "3.12"
# pip judges markers by the machine it runs on, so what only Windows needs is named here. Qt is
# the newest that starts under Wine 8, so that what is shipped is what was tried.
FOR_WINDOWS = ("colorama", "tzdata", "PySide6-Essentials==6.8.3")
QT_PACKAGES = ("pyside6", "shiboken6")
UNUSED_IN_PYTHON = ("test", "idlelib", "tkinter", "turtledemo", "ensurepip", "lib2to3", "venv")
UNUSED_IN_QT = ("qml", "Qt/qml", "include", "typesystems", "metatypes", "Qt/metatypes", "glue")
# The wheels of Qt and of the icons name these licences, and leave out their text.
COMMON_LICENCES = ("LGPL-3", "GPL-3", "Apache-2.0")
ICON = """
import sys
from PySide6.QtGui import QImageReader
reader = QImageReader(sys.argv[1])
reader.setScaledSize(reader.size() * 4)
sys.exit(not reader.read().save(sys.argv[2]))
"""


def run(*command: str | Path) -> None:
    if subprocess.run(command, check=False).returncode != 0:
        sys.exit(f"This failed: {' '.join(map(str, command))}")


def remove(folder: Path, *patterns: str) -> None:
    for path in [path for pattern in patterns for path in folder.glob(pattern)]:
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)


def fetch_python(folder: Path, platform: str) -> None:
    source = "--channel", "conda-forge", "--override-channels", "--platform", platform
    options = "--quiet", "--yes", "--always-copy", "--prefix", folder
    run("micromamba", "create", *options, *source, f"python={PYTHON}", "pip")


def pip(python: Path, *arguments: str | Path) -> None:
    run(python, "-I", "-m", "pip", "--quiet", "--disable-pip-version-check", *arguments)


def build_wheel(python: Path, work: Path) -> Path:
    """From a copy, since setuptools would pack whatever an earlier build left in the checkout."""
    source, unwanted = work / "source", shutil.ignore_patterns("__pycache__")
    for name in ("perv_core", "perv_gui", "resources"):
        shutil.copytree(ROOT / name, source / name, ignore=unwanted)
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, source)
    pip(python, "wheel", "--no-deps", "--wheel-dir", work, source)
    return next(work.glob("*.whl"))


def constraints_but_qt(work: Path) -> Path:
    pins = CONSTRAINTS.read_text("utf-8").splitlines()
    kept = [pin for pin in pins if not pin.lower().startswith(QT_PACKAGES)]
    path = work / CONSTRAINTS.name
    path.write_text("\n".join(kept), "utf-8")
    return path


def gather_licences(runtime: Path, libraries: Path, folder: Path) -> None:
    """A folder for each thing that is bundled, and a list of them all."""
    listed = []
    for record in sorted(runtime.glob("conda-meta/*.json")):
        package = json.loads(record.read_text("utf-8"))
        listed.append(f"{package['name']} {package['version']}: {package.get('license', '')}")
        if (texts := Path(package["extracted_package_dir"], "info", "licenses")).exists():
            shutil.copytree(texts, folder / package["name"])
    for info in sorted(libraries.glob("*.dist-info")):
        about = metadata.Distribution.at(info).metadata
        stated = about.get("License-Expression") or about.get("License") or "see its folder"
        listed.append(f"{about['Name']} {about['Version']}: {stated.splitlines()[0]}")
        shutil.copytree(info, folder / info.stem, ignore=shutil.ignore_patterns("RECORD", "*.json"))
    for name in COMMON_LICENCES:
        shutil.copy(Path("/usr/share/common-licenses", name), folder / f"{name}.txt")
    shutil.copy(ROOT / "docs" / "credits.md", folder)
    notice = (PARTS / "notice.txt").read_text("utf-8")
    (folder / "README.txt").write_text(notice + "\n".join(listed) + "\n", "utf-8")


def finish(bundle: Path, standard_library: Path) -> None:
    libraries = standard_library / "site-packages"
    gather_licences(bundle / "runtime", libraries, bundle / "licences")
    remove(bundle / "runtime", "conda-meta", "include", "share/man", "share/doc")
    remove(standard_library, *UNUSED_IN_PYTHON, "config-*")
    remove(libraries, "bin", "scipy/**/tests", "numpy/**/tests", "numba/**/tests")
    remove(libraries / "PySide6", *UNUSED_IN_QT, "*.exe", "*.pyi", "**/*Qt6Quick*", "**/*Qt6Qml*")
    shutil.copy(ROOT / "LICENSE", bundle / "LICENSE.txt")
    shutil.copytree(ROOT / "docs", bundle / "docs")


def linux(work: Path, output: Path) -> Path:
    bundle = work / f"perv-planner-{VERSION}"
    fetch_python(bundle / "runtime", "linux-64")
    python = bundle / "runtime" / "bin" / "python"
    wheel = build_wheel(python, work)
    pip(python, "install", "--only-binary=:all:", "--constraint", CONSTRAINTS, wheel)
    finish(bundle, bundle / "runtime" / "lib" / f"python{PYTHON}")
    for program in python.parent.iterdir():  # their first lines name the folder of this build
        if not program.name.startswith("python"):
            remove(python.parent, program.name)
    for name in ("setup", "perv", "perv-gui"):
        shutil.copy(PARTS / ("setup.sh" if name == "setup" else "launch.sh"), bundle / name)
        (bundle / name).chmod(0o755)
    shutil.copy(ROOT / "resources" / "icon.svg", bundle)
    archive = output / f"{bundle.name}-linux-x86_64.tar.gz"
    with tarfile.open(archive, "w:gz", compresslevel=6) as packed:
        packed.add(bundle, bundle.name)
    return archive


def windows(work: Path, output: Path) -> Path:
    bundle, tools = work / "bundle", work / "tools"
    runtime, python = bundle / "runtime", tools / "bin" / "python"
    fetch_python(tools, "linux-64")
    fetch_python(runtime, "win-64")
    # With these beside the modules that load them, nothing depends on the PATH.
    for library in runtime.glob("Library/bin/*.dll"):
        if not (runtime / library.name).exists() and not library.name.startswith(("tcl", "tk")):
            shutil.copy(library, runtime / "DLLs")
    remove(runtime, "Library", "Scripts", "Tools", "lib", "libs", "bin", "etc", "share", "*.pdb")
    remove(runtime, "DLLs/_wmi.pyd", "DLLs/_tkinter.pyd", "DLLs/_test*", "Lib/site-packages/*")
    platform = "--platform", "win_amd64", "--python-version", PYTHON, "--only-binary=:all:"
    target = "--no-compile", "--target", runtime / "Lib" / "site-packages"
    versions = "--constraint", constraints_but_qt(work)
    pip(python, "install", *platform, *target, *versions, build_wheel(python, work), *FOR_WINDOWS)
    finish(bundle, runtime / "Lib")
    # This file makes Python ignore the registry, PYTHONPATH and the user's own packages.
    paths = ".", "DLLs", "Lib", r"Lib\site-packages", "import site"
    (runtime / f"python{PYTHON.replace('.', '')}._pth").write_text("\r\n".join(paths))
    (bundle / "perv.cmd").write_text('@"%~dp0runtime\\python.exe" -m perv_core.cli %*\r\n')
    pip(python, "install", "--constraint", CONSTRAINTS, "PySide6-Essentials")
    run(python, "-I", "-c", ICON, ROOT / "resources" / "icon.svg", bundle / "perv.ico")
    installer = output / f"PERV-Planner-{VERSION}-setup.exe"
    values = {"BUNDLE": bundle, "VERSION": VERSION, "OUTPUT": installer}
    definitions = (f"-D{name}={value}" for name, value in values.items())
    run("makensis", "-V2", "-INPUTCHARSET", "UTF8", *definitions, PARTS / "windows.nsi")
    return installer


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("system", choices=["windows", "linux"])
    parser.add_argument("--output", type=Path, default=ROOT / "dist", help="a folder")
    given = parser.parse_args()
    needed = ["micromamba", "makensis"] if given.system == "windows" else ["micromamba"]
    if missing := [program for program in needed if not shutil.which(program)]:
        sys.exit(f"Install {' and '.join(missing)} first. Debian has makensis in the package nsis.")
    given.output.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="perv-package-") as work:
        build = windows if given.system == "windows" else linux
        built = build(Path(work), given.output.resolve())
    print(f"{built} ({built.stat().st_size / 1e6:.0f} MB)")


if __name__ == "__main__":
    main()

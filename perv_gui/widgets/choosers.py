"""File dialogs that start in the folder last used."""

from itertools import count
from pathlib import Path

from PySide6.QtCore import QSettings, QStandardPaths
from PySide6.QtWidgets import QFileDialog, QToolButton, QWidget

from perv_gui.base import theme
from perv_gui.base.i18n import tr
from perv_gui.widgets.messages import Icon, Role, ask

LAST_FOLDER = "files/last_folder"
ARROWS = {"backButton": "arrow-left", "forwardButton": "arrow-right", "toParentButton": "arrow-up"}


def file_to_open(window: QWidget, title: str, kinds: list[str]) -> Path | None:
    dialog = QFileDialog(window, title, str(_last_folder()), ";;".join(kinds))
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    return _choose(dialog)


def files_to_open(window: QWidget, title: str, kinds: list[str]) -> list[Path]:
    dialog = QFileDialog(window, title, str(_last_folder()), ";;".join(kinds))
    dialog.setFileMode(QFileDialog.FileMode.ExistingFiles)
    return _choose_all(dialog)


def file_to_write(
    window: QWidget, title: str, name: str, ending: str, *, confirm: bool = True
) -> Path | None:
    """The path always has the ending, so that no file of another kind is ever replaced."""
    dialog = QFileDialog(window, title, str(_last_folder()), f"*{ending}")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setOption(QFileDialog.Option.DontConfirmOverwrite, not confirm)
    dialog.setDefaultSuffix(ending)
    dialog.selectFile(name + ending)
    path = _choose(dialog)
    if path is None or path.suffix.lower() == ending:
        return path
    completed = path.with_name(path.name + ending)
    # The dialog has not asked about replacing this one.
    is_taken = confirm and completed.exists()
    return file_to_write(window, title, path.name, ending) if is_taken else completed


def workbook_to_write(window: QWidget, title: str, name: str) -> Path | None:
    """Proposes no name that is taken, since that may be the workbook that the data came from."""
    buttons = [(tr("Choose another name"), Role.RejectRole), (tr("Replace it"), Role.AcceptRole)]
    warning = tr("If you replace it, all its sheets, columns and formulas are lost.")
    while True:
        names = (name if number == 1 else f"{name} ({number})" for number in count(1))
        free = next(one for one in names if not (_last_folder() / f"{one}.xlsx").exists())
        path = file_to_write(window, title, free, ".xlsx", confirm=False)
        if path is None or not path.exists():
            return path
        text = tr("There is a workbook {name} already.", name=path.name)
        if ask(window, Icon.Warning, text, warning, buttons) == Role.AcceptRole:
            return path


def _last_folder() -> Path:
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    known = (str(QSettings().value(LAST_FOLDER, "")), documents)
    return next((Path(folder) for folder in known if folder and Path(folder).is_dir()), Path.home())


def _choose(dialog: QFileDialog) -> Path | None:
    return next(iter(_choose_all(dialog)), None)


def _choose_all(dialog: QFileDialog) -> list[Path]:
    # Where the desktop has no dialog of its own, Qt's has black arrows, even in the dark.
    for button in dialog.findChildren(QToolButton):
        if icon := ARROWS.get(button.objectName()):
            button.setIcon(theme.icon(icon))
    chosen = dialog.selectedFiles() if dialog.exec() else []
    dialog.deleteLater()
    if chosen:
        QSettings().setValue(LAST_FOLDER, str(Path(chosen[0]).parent))
    return list(map(Path, chosen))

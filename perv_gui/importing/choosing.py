"""The chooser for files of tables."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from perv_core.files.sheets import TEXT_ENDINGS, WORKBOOK_ENDINGS
from perv_gui.base.i18n import tr
from perv_gui.widgets.choosers import files_to_open


def choose_table_files(parent: QWidget, title: str) -> list[Path]:
    endings = " ".join(f"*{ending}" for ending in (*TEXT_ENDINGS, *WORKBOOK_ENDINGS))
    kinds = [tr("Spreadsheets ({endings})", endings=endings), tr("All files (*)")]
    return files_to_open(parent, title, kinds)

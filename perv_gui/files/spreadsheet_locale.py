"""The marks that the user's Excel expects in a CSV file."""

import sys
from contextlib import suppress

from PySide6.QtCore import QLocale

from perv_core.files.exports.user_locale import UserLocale
from perv_gui.base import habits, i18n


def user_locale() -> UserLocale:
    """Excel follows the system's regional settings, whichever language the planner speaks."""
    system = QLocale.system()
    region = QLocale() if system.language() == QLocale.Language.C else system
    decimal_mark = "," if region.decimalPoint() == "," else "."
    separator = _windows_list_separator()
    if len(separator) != 1 or separator == decimal_mark:
        separator = ";" if decimal_mark == "," else ","
    return UserLocale(i18n.say, decimal_mark, separator, habits.current())


def _windows_list_separator() -> str:
    if sys.platform == "win32":
        import winreg

        path = r"Control Panel\International"
        with suppress(OSError), winreg.OpenKey(winreg.HKEY_CURRENT_USER, path) as key:
            return str(winreg.QueryValueEx(key, "sList")[0])
    return ""

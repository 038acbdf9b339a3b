"""The habits of a desktop program: opening, saving, exporting, recovering and help."""

from perv_gui.desktop.habits import Desktop

__all__ = ["Desktop"]

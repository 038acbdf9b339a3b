"""The case's tables, edited in place."""

from perv_gui.data.panel import DataPanel

__all__ = ["DataPanel"]

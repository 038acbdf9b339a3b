"""The week's cycle: mark what was driven, replan the rest, close the week."""

from perv_gui.week.actions import WeekCycle

__all__ = ["WeekCycle"]

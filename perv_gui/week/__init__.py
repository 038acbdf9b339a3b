"""The week's cycle: follow the day, ring those who moved, close the week."""

from perv_gui.week.actions import WeekCycle

__all__ = ["WeekCycle"]

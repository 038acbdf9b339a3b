"""Demand, told from the history. docs/demand.md has the method.

The fitting is imported only when a case needs it, so that other cases start no later.
"""

from perv_core.demand.forecast.history import History, history_of

__all__ = ["History", "history_of"]

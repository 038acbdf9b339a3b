"""Weeks of random or recorded demand, under each way of planning (§4.3)."""

from perv_core.simulation.results import Estimate, Results
from perv_core.simulation.runner import simulate
from perv_core.simulation.study import Study
from perv_core.simulation.tuning import Tuning, tune

__all__ = ["Estimate", "Results", "Study", "Tuning", "simulate", "tune"]

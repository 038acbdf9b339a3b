"""The selected branch's plots, and the vehicles' timeline."""

from perv_gui.plots.branch import BranchPlots
from perv_gui.plots.timeline import Timeline

__all__ = ["BranchPlots", "Timeline"]

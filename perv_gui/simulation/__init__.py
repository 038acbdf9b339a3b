"""The Simulation page."""

from perv_gui.simulation.view import SimulationView

__all__ = ["SimulationView"]

"""Searches' curves: the total of the best plan so far, against time."""

from collections.abc import Sequence

import numpy as np

from perv_core.model import Plan
from perv_gui.base import theme
from perv_gui.base.i18n import tooltip, tr
from perv_gui.charts.chart import Chart

Curve = Sequence[tuple[float, float]]
MOST_POINTS = 200


class Curves(Chart):
    def __init__(self) -> None:
        super().__init__(tr("Seconds"), tr("Search total"))
        self.lines = [self.plot(stepMode="right", antialias=True) for _ in range(2)]
        self.setAccessibleName(tr("The search's progress"))
        self.setToolTip(tooltip(tr("Of the best plan so far. Mending a problem may raise it.")))
        self._recolour()
        theme.events.changed.connect(self._recolour)

    def show_curves(self, *curves: Curve) -> None:
        self.getPlotItem().setVisible(any(len(curve) > 1 for curve in curves))
        for line, curve in zip(self.lines, (*curves, (), ()), strict=False):
            points = np.reshape(curve, (-1, 2))
            points = points[np.isfinite(points[:, 1])]
            chosen = np.linspace(0, len(points) - 1, min(len(points), MOST_POINTS)).astype(int)
            line.setData(*points[chosen].T)

    def _recolour(self) -> None:
        for line, colour in zip(self.lines, side_colours(), strict=True):
            line.setPen(self.line_pen(colour))


def side_colours() -> tuple[str, str]:
    """Of the two plans in a comparison."""
    return theme.colours().nth(0), theme.colours().nth(3)


def curve_of(plan: Plan | None) -> Curve:
    """Drawn on to the end of the search, past its last gain."""
    if plan is None or plan.run is None or not plan.run.curve:
        return ()
    return (*plan.run.curve, (plan.run.seconds, plan.run.curve[-1][1]))

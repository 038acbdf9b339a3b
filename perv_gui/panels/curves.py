"""Searches' curves: the best total cost so far, against time."""

from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg

from perv_core.model import Plan
from perv_gui import theme
from perv_gui.i18n import number, tr
from perv_gui.map.symbols import small_font

Curve = Sequence[tuple[float, float]]
MOST_POINTS = 200


class _LocalAxis(pg.AxisItem):
    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        decimals = max(0, -int(np.floor(np.log10(spacing))))
        return [number(value, decimals) for value in values]


class Curves(pg.PlotWidget):
    def __init__(self) -> None:
        axes = {side: _LocalAxis(side, maxTickLength=3) for side in ("left", "bottom")}
        super().__init__(axisItems=axes, enableMenu=False)
        self.lines = [self.plot(stepMode="right", antialias=True) for _ in range(2)]
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.setAccessibleName(tr("Total cost during the search"))
        self.getPlotItem().setContentsMargins(2, 8, 10, 0)
        for axis in axes.values():
            axis.enableAutoSIPrefix(False)
            axis.setStyle(tickFont=small_font(), maxTextLevel=0, maxTickLevel=0)
        self._recolour()
        theme.events.changed.connect(self._recolour)

    def show_curves(self, *curves: Curve) -> None:
        for line, curve in zip(self.lines, (*curves, (), ()), strict=False):
            points = np.reshape(curve, (-1, 2))
            points = points[np.isfinite(points[:, 1])]
            chosen = np.linspace(0, len(points) - 1, min(len(points), MOST_POINTS)).astype(int)
            line.setData(*points[chosen].T)

    def _recolour(self) -> None:
        look = theme.colours()
        self.setBackground(look.base)
        for side, title in (("left", tr("Total cost")), ("bottom", tr("Seconds"))):
            axis = self.getAxis(side)
            axis.setLabel(title, **{"font-size": "11px"})
            axis.setPen(look.line)
            axis.setTextPen(look.muted)
        for line, colour in zip(self.lines, side_colours(), strict=True):
            line.setPen(pg.mkPen(colour, width=2))


def side_colours() -> tuple[str, str]:
    """Of the two plans in a comparison."""
    return theme.colours().nth(0), theme.colours().nth(3)


def curve_of(plan: Plan | None) -> Curve:
    """Drawn on to the end of the search, past its last gain."""
    if plan is None or plan.run is None or not plan.run.curve:
        return ()
    return (*plan.run.curve, (plan.run.seconds, plan.run.curve[-1][1]))

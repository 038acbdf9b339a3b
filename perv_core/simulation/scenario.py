"""All that stays the same through a study, whatever the policy and the run."""

import datetime
import math
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

import numpy as np

from perv_core.demand.daily import A_MONDAY, daily_of
from perv_core.demand.forecast import History, history_of
from perv_core.messages import InputError, msg
from perv_core.model import Problem
from perv_core.model.travel import Floats
from perv_core.rules.shifts import shifts_key, shifts_of
from perv_core.simulation.call_ins import with_call_ins
from perv_core.simulation.draws import Draws
from perv_core.simulation.history import replayed, with_forecasts
from perv_core.simulation.larson import larson
from perv_core.simulation.study import MOST_POS, Study
from perv_core.stock import demand_of, outlook

LONGEST_BREAK = 14  # PEs between two POs
YEAR_DAYS = 364


class Scenario:
    """`starts[k]` PEs have gone by when PO `k` begins; the last entry is the end of the run."""

    def __init__(self, problem: Problem, study: Study, cancel: Callable[[], bool] = bool) -> None:
        view = outlook(problem)
        if not (problem.fleet and (view.demand.mean.any() or view.demand.dated.any())):
            raise InputError(msg("A simulation needs a vehicle, and a branch with some demand."))
        self.study, self.pe_days = study, problem.settings.pe_days
        self._history: History | None = None  # in a replay, to forecast each PO from
        self._recorded: Floats | None = None
        # Prices do not depend on stocks, so they are worked out once.
        prices = zip(view.delivery_cost.tolist(), view.emergency_cost.tolist(), strict=True)
        branches = tuple(
            replace(branch, delivery_cost=delivery, emergency_cost=emergency)
            for branch, (delivery, emergency) in zip(problem.branches, prices, strict=True)
        )
        case = _dated(replace(problem, branches=branches, now=None), daily_of(problem).start)
        self.starts = _starts(case, study.pos)
        if study.replay:
            case = self._replay(case)
        case = with_call_ins(case, self.starts[-1] * self.pe_days)
        self.is_seasonal = is_seasonal(case)
        self._draws = Draws(case)
        self._case = with_forecasts(case, history_of(case.records), daily_of(case).start)
        self.fixed_routes = larson(self.case(0), cancel)

    @property
    def pos(self) -> int:
        return len(self.starts) - 1

    @property
    def dates(self) -> tuple[datetime.date, ...]:
        """Of the middle of each PO, where demand goes by the date."""
        middles = ((begin + end) // 2 for begin, end in pairwise(self.starts))
        days = (self._case.calendar.date(pe + 1) for pe in middles)
        return tuple(filter(None, days)) if self.is_seasonal else ()

    def design_span(self, elapsed: int) -> int:
        """The PEs that fixed rounds are designed for, if they are designed now; or else 0."""
        po, settings = self.starts.index(elapsed), self._case.settings
        if self._history is None and not demand_of(self._case).dated.any():
            return 0 if po else max(self.starts[-1], YEAR_DAYS // settings.pe_days)
        quarter = max(settings.periods, YEAR_DAYS // 4 // settings.pe_days)
        return quarter if not po or elapsed // quarter > self.starts[po - 1] // quarter else 0

    def case(self, elapsed: int) -> Problem:
        """The case with its opening stocks, and with demand as forecast after `elapsed` PEs."""
        if self._history is None:
            return self._case
        today = self._case.calendar.date(elapsed + 1) or A_MONDAY
        return with_forecasts(self._case, self._history.before(today), today)

    def demand(self, run: int, elapsed: int) -> Floats:
        """[item]. In a replay, only the days that the history lacks are random."""
        drawn = self._draws.demand((self.study.seed, run), elapsed)
        if self._recorded is None:
            return drawn
        count = self._case.settings.pe_days
        days = self._recorded[elapsed * count : (elapsed + 1) * count]
        return np.nansum(days, axis=0) + drawn * (1 - np.isfinite(days).sum(axis=0) / count)

    def _replay(self, case: Problem) -> Problem:
        days, periods = case.settings.pe_days, case.settings.periods
        first, self._recorded = replayed(case, self.starts[-1] * days)
        case, known = _moved(case, first), len(self._recorded) // days
        starts = _starts(case, self.study.pos)
        self.starts = starts[: 1 + sum(start + periods <= known for start in starts[:-1])]
        if not self.pos:
            raise InputError(
                msg(
                    "The history is too short to replay: it needs a whole PO, after four weeks "
                    "to forecast from where no demand is given."
                )
            )
        if daily_of(case).model is not None:
            self._history = History(history_of(case.records).series)
        return case


def is_seasonal(problem: Problem) -> bool:
    """Whether demand goes by the date, so that a part of the year does not speak for the rest."""
    callers = {branch.id for branch in problem.branches if branch.on_call}
    recorded = (branch for branch, _ in history_of(problem.records).series)
    return bool(demand_of(problem).dated.any()) or not callers.isdisjoint(recorded)


def pos_for_a_year(problem: Problem) -> int:
    """So many that twelve months are left after the warm-up, which takes a fifth."""
    days = problem.settings.pe_days
    most = YEAR_DAYS // (days * problem.settings.periods) + 1
    starts = _starts(_dated(problem, daily_of(problem).start), most)
    counted = next(po for po, start in enumerate(starts) if start * days >= YEAR_DAYS)
    return min(MOST_POS, math.ceil(counted * 5 / 4))


def _dated(problem: Problem, day: datetime.date) -> Problem:
    return replace(problem, settings=replace(problem.settings, start_date=day))


def _moved(problem: Problem, day: datetime.date) -> Problem:
    """To a first day in the history. The rota and the orders move with it."""
    by = day - (problem.settings.start_date or day)

    def moved(when: datetime.date | int | None) -> datetime.date | int | None:
        return when + by if isinstance(when, datetime.date) else when

    return replace(
        _dated(problem, day),
        shifts=tuple(shift.moved(by) for shift in problem.shifts),
        drivers=tuple(
            replace(d, last_back=d.last_back and d.last_back + by) for d in problem.drivers
        ),
        orders=tuple(
            replace(o, start=moved(o.start), until=moved(o.until)) for o in problem.orders
        ),
    )


def _starts(problem: Problem, pos: int) -> list[int]:
    """A PO begins when the last has ended and a vehicle works again, as after a weekend."""
    periods, starts = problem.settings.periods, [0]
    if (problem.settings.start_date or A_MONDAY).toordinal() + (
        pos * (periods + LONGEST_BREAK) + 100
    ) * problem.settings.pe_days > datetime.date.max.toordinal():
        raise InputError(msg("So many POs would run past the end of the calendar."))
    trucks = {shifts_key(problem, truck): truck for truck in problem.fleet}.values()
    for _ in range(pos):
        end = starts[-1] + periods
        following = range(end, end + LONGEST_BREAK)
        starts.append(
            next(
                (pe for pe in following if any(shifts_of(problem, t, pe + 1) for t in trucks)), end
            )
        )
    return starts

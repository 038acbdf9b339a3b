"""How one thread spends its budget: on coolings, and on recombining the trips that they meet."""

import math
from typing import NamedTuple

from perv_core.search.budget import Budget
from perv_core.search.recombine import Recombiner
from perv_core.search.team import Found, Letter, Team
from perv_core.search.walker import Walker


class Cooling(NamedTuple):
    """Temperatures, in mean legs of the first plan."""

    hot: float
    cold: float


LONG, OPENING = Cooling(0.8, 0.01), Cooling(0.2, 0.01)
POLISH, SHAKE = Cooling(0.08, 0.015), Cooling(0.4, 0.01)
# No hotter than this from a plan that was given: its shape is worth keeping.
GENTLE = 0.2
# Each heat of a race: its cooling, where in the budget it ends, and one racer in how many runs it.
HEATS = ((Cooling(1.2, 0.1), 0.5, 1), (Cooling(0.25, 0.01), 0.8, 3), (Cooling(0.1, 0.003), 1.0, 8))
MOST_RACERS, MOST_RACING_UNITS, MOST_OPENINGS, MOST_ROUNDS = 16, 60, 4, 60
# The least lengths of coolings, in iterations for each unit.
RACE_LENGTH, OPENING_LENGTH, ROUND_LENGTH = 50, 25, 27
# After this many rounds with no gain, one starts hot.
STALE_ROUNDS = 12
# In mean legs: the reduced cost up to which a trip is pooled, and how far over the best plan a
# dive may go before it backtracks.
POOL_MARGIN, DIVE_SLACK = 0.05, 0.2
# Past this, the LP is slow and its dives are poor, so the time is better spent on annealing.
MOST_TANGLE = 1200
OPENING_SHARE = 0.35


class Course:
    def __init__(
        self, walker: Walker, budget: Budget, team: Team, member: int, first: Found
    ) -> None:
        self._walker, self.budget, self._team, self._member = walker, budget, team, member
        self.best = self._first = first
        self._units, self._sent = len(walker.instance.units), 0
        self._pooling, self._leg, self._hottest = -math.inf, 0.0, math.inf

    def run(self, gentle: bool) -> None:
        """`gentle` keeps the first plan's shape, which a dispatcher or last week has given it."""
        try:
            self._walker.load(self._first.stops)
            self._leg, self._hottest = self._walker.leg_cost(), GENTLE if gentle else math.inf
            # A first few iterations measure the speed, which the rest is planned by.
            self._cool(Cooling(OPENING.hot, OPENING.hot), self.budget.used + 0.01, most=200)
            tangle = self._walker.instance.tangle(self._first.stops)
            if tangle > MOST_TANGLE or self._share(4 * OPENING_LENGTH) > 1:
                self._race()
            else:
                self._open()
                self._recombine()
        finally:
            self._team.leave(self._member)

    def _share(self, length: float) -> float:
        return length * self._units / self.budget.size

    def _race(self) -> None:
        """Several short coolings, of which the better ones are warmed and cooled again."""
        count = int(min(MOST_RACERS, HEATS[0][1] / self._share(RACE_LENGTH)))
        # In a large plan, what one racer gains here it loses there: one long cooling does better.
        if count < 2 or self._units > MOST_RACING_UNITS:
            self._cool(LONG, 1)
            return
        field = [self._first] * count
        for cooling, until, one_in in HEATS:
            field = sorted(field, key=lambda found: found.cost)[: math.ceil(count / one_in)]
            began = self.budget.used
            for lane, found in enumerate(field):
                self._walker.load(found.stops)
                self._cool(cooling, began + (until - began) * (lane + 1) / len(field))
                field[lane] = self._walker.found()

    def _open(self) -> None:
        """Fills the pool with the trips of every plan that comes near the best."""
        self._pooling = self._leg * math.sqrt((self._first.stops["day"] > 0).sum()) / 3
        runs = int(min(MOST_OPENINGS, OPENING_SHARE / self._share(OPENING_LENGTH)))
        for run in range(1, runs + 1):
            if run > 1:
                self._walker.load(self._first.stops)
            self._cool(OPENING, OPENING_SHARE * run / runs)

    def _recombine(self) -> None:
        walker, budget, stale = self._walker, self.budget, 0
        recombiner = Recombiner(walker, budget.halted)
        while budget.used < 1:
            self._exchange()
            before, length = self.best.cost, max(self._share(ROUND_LENGTH), 1 / MOST_ROUNDS)
            if not recombiner.relax(POOL_MARGIN * self._leg):
                walker.load(self.best.stops)
                self._cool(POLISH, 1)
                return
            walker.start_from(recombiner.dive(self.best.cost + DIVE_SLACK * self._leg))
            stale += 1
            if stale % STALE_ROUNDS:
                self._cool(POLISH, budget.used + length)
            else:
                self._cool(SHAKE, budget.used + 3 * length)
            stale *= self.best.cost > before - 1e-6

    def _cool(self, cooling: Cooling, until: float, most: float = math.inf) -> None:
        """Anneals until this share of the budget is used, or for at most so many iterations."""
        budget, until = self.budget, min(until, 1.0)
        began, last = budget.used, budget.iterations + most
        hot, cold = (min(heat, self._hottest) * self._leg for heat in cooling)

        def temperature(used: float) -> float:
            return float(hot * (cold / hot) ** min(1.0, (used - began) / (until - began)))

        def anneal(count: int) -> None:
            now, then = budget.used, budget.used + count / budget.size
            self._walker.anneal(count, temperature(now), temperature(then), self._pooling)

        while (until - budget.used) * budget.size >= 0.5 and budget.iterations < last:
            budget.spend(anneal, min(until, budget.used + (last - budget.iterations) / budget.size))
            self._note()
        self._note()

    def _note(self) -> None:
        if self._walker.best_cost < self.best.cost - 1e-7:
            self.best = self._walker.found()
            self._team.show(self.best)

    def _exchange(self) -> None:
        if self._team.size > 1:
            letter = Letter(self.best, *self._walker.pooled_since(self._sent))
            for news in self._team.exchange(self._member, letter):
                self._walker.absorb(news.columns, news.stops)
                self.best = min(self.best, news.best, key=lambda found: found.cost)
            self._sent = len(self._walker.pool()[0])

"""How one thread spends its budget: on coolings, and on recombining the trips that they meet."""

import math
from typing import NamedTuple

import numpy as np

from perv_core.search.layout.tuning import LEAST_GAIN
from perv_core.search.run import regions
from perv_core.search.run.annealer import Annealer, Snapshot
from perv_core.search.run.budget import Budget
from perv_core.search.run.exchange import Exchange, News
from perv_core.search.run.recombine import Recombiner


class Cooling(NamedTuple):
    """Temperatures, in mean legs of the first plan."""

    hot: float
    cold: float


class Stage(NamedTuple):
    """Of a race between several plans, after which only the better ones go on."""

    cooling: Cooling
    ends: float  # as a share of the budget
    one_in: int  # of the plans that started runs it


class Race(NamedTuple):
    stages: tuple[Stage, ...] = (
        Stage(Cooling(hot=1.2, cold=0.1), ends=0.5, one_in=1),
        Stage(Cooling(hot=0.25, cold=0.01), ends=0.8, one_in=3),
        Stage(Cooling(hot=0.1, cold=0.003), ends=1.0, one_in=8),
    )
    most_plans: int = 16
    # In a larger plan, what a racer gains here it loses there: one long cooling does better.
    most_clients: int = 60
    least_length: int = 50  # of a cooling, in iterations for each client


class Recombination(NamedTuple):
    """First some coolings fill the pool. Then each dive in its LP is polished by another."""

    filling: Cooling = Cooling(hot=0.2, cold=0.01)
    filling_share: float = 0.35  # of the budget
    most_fillings: int = 4
    filling_length: int = 25  # at least, in iterations for each client
    polish: Cooling = Cooling(hot=0.08, cold=0.015)
    polish_length: int = 27
    most_dives: int = 60
    # After so many dives with no gain, one is shaken instead, for three times as long.
    patience: int = 12
    shake: Cooling = Cooling(hot=0.4, cold=0.01)
    pool_margin: float = 0.05  # in mean legs: the reduced cost up to which a trip is pooled
    dive_slack: float = 0.2  # how far over the best plan a dive may go before it backtracks
    # Past this `partition_size` the LP is slow and its dives poor, so annealing does better.
    largest: float = 1200


class Division(NamedTuple):
    """Of one long cooling between the threads, by region."""

    cooling: Cooling = Cooling(hot=0.3, cold=0.015)
    least_clients: int = 250  # for each thread
    merges: int = 16
    least_length: int = 6  # between two merges, in iterations for each client
    # A part is handed in as it was in this last share of its time, and not at an earlier best.
    handing_in: float = 0.1


RACE = Race()
RECOMBINATION = Recombination()
DIVISION = Division()
ONE_LONG_COOLING = Cooling(hot=0.8, cold=0.01)
# No hotter than this from a plan that was given: its shape is worth keeping.
GENTLE_HEAT = 0.2
# The first iterations measure the speed, which the rest is planned by.
TRIAL_ITERATIONS = 200
TRIAL_SHARE = 0.01
# How often in a cooling an average price follows the best plan.
REPRICINGS = 16


class Strategy:
    def __init__(
        self, annealer: Annealer, budget: Budget, exchange: Exchange, thread: int, first: Snapshot
    ) -> None:
        self._annealer = annealer
        self.budget = budget
        self._exchange = exchange
        self._thread = thread
        self.best = self._first = first
        self._clients = len(annealer.instance.clients)
        self._sent = 0
        self._pooling = -math.inf
        self._leg = 0.0
        self._hottest = math.inf

    def run(self, gentle: bool) -> None:
        """`gentle` keeps the first plan's shape, which a dispatcher or last week has given it."""
        annealer = self._annealer
        heat = RECOMBINATION.filling.hot
        try:
            annealer.load(self._first.stops)
            annealer.look_nearby(self._first.stops)
            self._leg = annealer.leg_cost()
            self._hottest = GENTLE_HEAT if gentle else math.inf
            self._cool(Cooling(heat, heat), self.budget.used + TRIAL_SHARE, TRIAL_ITERATIONS)
            too_large = annealer.partition_size(self._first.stops) > RECOMBINATION.largest
            divisible = annealer.instance.divides and self._exchange.size > 1
            if too_large and divisible and self._clients >= 2 * DIVISION.least_clients:
                self._cool_by_region()
            elif too_large or self._share(4 * RECOMBINATION.filling_length) > 1:
                self._race()
            else:
                self._fill_pool()
                self._recombine()
        finally:
            self._exchange.leave(self._thread)

    def _share(self, length: float) -> float:
        """Of the budget, for so many iterations for each client."""
        return length * self._clients / self.budget.size

    def _race(self) -> None:
        count = int(min(RACE.most_plans, RACE.stages[0].ends / self._share(RACE.least_length)))
        if count < 2 or self._clients > RACE.most_clients:
            self._cool(ONE_LONG_COOLING, 1)
            return
        plans = [self._first] * count
        for cooling, ends, one_in in RACE.stages:
            plans = sorted(plans, key=lambda plan: plan.cost)[: math.ceil(count / one_in)]
            began = self.budget.used
            for number, plan in enumerate(plans):
                self._annealer.load(plan.stops)
                self._cool(cooling, began + (ends - began) * (number + 1) / len(plans))
                plans[number] = self._annealer.snapshot()

    def _cool_by_region(self) -> None:
        """Threads beyond the number of regions anneal the whole plan on their own."""
        annealer = self._annealer
        instance = self._annealer.instance
        plan = self._first.stops
        count = min(self._exchange.size, self._clients // DIVISION.least_clients)
        if self._thread >= count:
            self._cool(ONE_LONG_COOLING, 1)
            return
        # Every thread must merge as often, whatever its own speed.
        wanted = int(count / self._share(DIVISION.least_length))
        merges = min(max(1, *self._exchange.gather(self._thread, count, wanted)), DIVISION.merges)
        annealer.load(plan)
        hot, cold = (min(heat, self._hottest) for heat in DIVISION.cooling)
        for turn in range(merges):
            shares = np.array([turn, turn + 1 - DIVISION.handing_in, turn + 1]) / merges
            first, late, last = hot * (cold / hot) ** shares
            parts = regions.divide(instance, plan, count, turn)
            annealer.confine(parts.workdays == self._thread, parts.clients == self._thread)
            if (parts.clients == self._thread).any():
                self._cool(Cooling(first, late), shares[1])
                if turn + 1 < merges:
                    annealer.forget_best()
                self._cool(Cooling(late, last), shares[2])
            plans = self._exchange.gather(self._thread, count, annealer.snapshot().stops)
            if len(plans) < count:
                return
            annealer.load(regions.merge(instance, parts, plans))
            plan = annealer.snapshot().stops
            self._note_best()

    def _fill_pool(self) -> None:
        """With the trips of every plan that comes near the best."""
        tuning = RECOMBINATION
        trips = np.count_nonzero(self._first.stops.rows["workday"])
        self._pooling = self._leg * math.sqrt(trips) / 3
        runs = int(
            min(tuning.most_fillings, tuning.filling_share / self._share(tuning.filling_length))
        )
        for run in range(1, runs + 1):
            if run > 1:
                self._annealer.load(self._first.stops)
            self._cool(tuning.filling, tuning.filling_share * run / runs)

    def _recombine(self) -> None:
        annealer = self._annealer
        budget = self.budget
        tuning = RECOMBINATION
        stale = 0
        recombiner = Recombiner(annealer, self.best.stops, budget.halted)
        while budget.used < 1:
            self._swap_news()
            before = self.best.cost
            length = max(self._share(tuning.polish_length), 1 / tuning.most_dives)
            if not recombiner.relax(self.best.stops, tuning.pool_margin * self._leg):
                annealer.load(self.best.stops)
                self._cool(tuning.polish, 1)
                return
            annealer.start_from(recombiner.dive(self.best.cost + tuning.dive_slack * self._leg))
            stale += 1
            if stale % tuning.patience:
                self._cool(tuning.polish, budget.used + length)
            else:
                self._cool(tuning.shake, budget.used + 3 * length)
            if self.best.cost <= before - 10 * LEAST_GAIN:
                stale = 0

    def _cool(self, cooling: Cooling, until: float, most: float = math.inf) -> None:
        """Anneals until this share of the budget is used, or for at most so many iterations."""
        annealer = self._annealer
        budget = self.budget
        until = min(until, 1.0)
        began = budget.used
        last = budget.iterations + most
        hot, cold = (min(heat, self._hottest) * self._leg for heat in cooling)

        def anneal(count: int) -> None:
            decay = math.log(hot / cold) / max(1, budget.between(began, until))
            annealer.anneal(budget.between(began, budget.used), count, hot, decay, self._pooling)

        parts = REPRICINGS if annealer.averages else 1
        for part in range(1, parts + 1):
            if annealer.averages:
                annealer.reprice()
            end = began + (until - began) * part / parts
            while (left := min(budget.between(budget.used, end), last - budget.iterations)) > 0:
                budget.spend(anneal, int(left))
                self._show_best()
            self._note_best()

    def _show_best(self) -> None:
        """For the dispatcher to watch. What the thread does next must not depend on when."""
        if self._annealer.best_cost < self._exchange.best.cost - LEAST_GAIN:
            self._exchange.show(self._annealer.snapshot())

    def _note_best(self) -> None:
        if self._annealer.best_cost < self.best.cost - LEAST_GAIN:
            self.best = self._annealer.snapshot()
            self._exchange.show(self.best)

    def _swap_news(self) -> None:
        if self._exchange.size > 1:
            message = News(self.best, *self._annealer.pooled_since(self._sent))
            for news in self._exchange.swap(self._thread, message):
                self._annealer.absorb(news.columns, news.stops)
                self.best = min(self.best, news.best, key=lambda plan: plan.cost)
            self._sent = len(self._annealer.pool()[0])

"""How one thread spends its budget: a few coolings, then rounds of recombining and polishing."""

import math

from perv_core.search.budget import Budget
from perv_core.search.recombine import Recombiner
from perv_core.search.team import Found, Letter, Team
from perv_core.search.walker import Walker

# Temperatures and margins are in mean legs of the first plan; lengths, in iterations for each unit.
P = dict(
    racers=16,
    heat1=0.5,
    heat2=0.8,
    lap=50,
    solo=0.3,
    solocold=0.01,
    h1=1.2,
    c1=0.1,
    h2=0.25,
    c2=0.01,
    h3=0.1,
    c3=0.003,
    hot=0.2,
    cold=0.01,
    warm=0.08,
    rcold=0.015,
    each=25,
    rounds=60,
    share=0.3,
    runs=4,
    least=30,
    within=1.0,
    margin=0.05,
    slack=0.2,
    mix=1,
    gentle=0.08,
    longest=1e9,
    stale=12,
    v=0,
    pool_from=0.0,
)


class Course:
    def __init__(
        self, walker: Walker, budget: Budget, team: Team, member: int, first: Found
    ) -> None:
        self._walker, self.budget, self._team, self._member = walker, budget, team, member
        self.best = self._first = first
        self._units, self._sent = len(walker.instance.units), 0
        self._pooling = -math.inf

    def run(self, gentle: bool) -> None:
        """`gentle` keeps the first plan's shape, which a dispatcher or last week has given it."""
        try:
            self._walker.load(self._first.stops)
            self._leg = self._walker.leg_cost()
            self._hot = P["gentle"] if gentle else P["hot"]
            self._cool(self._hot, self._hot, self.budget.used + 0.01, most=200)
            if self._may_recombine():
                self._open()
                self._recombine()
            else:
                self._restarts()
        finally:
            self._team.leave(self._member)

    def _share(self, length: float) -> float:
        return length * self._units / self.budget.size

    def _may_recombine(self) -> bool:
        return bool(P["mix"]) and self._walker.instance.recombines

    def _restarts(self) -> None:
        """Several short coolings, of which the better ones are warmed and cooled again."""
        count = int(min(P["racers"], P["heat1"] / self._share(P["lap"])))
        if count < 2:
            return self._cool(P["solo"], P["solocold"], 1)
        field = [self._first] * count
        heats = (
            (P["h1"], P["c1"], P["heat1"]),
            (P["h2"], P["c2"], P["heat2"]),
            (P["h3"], P["c3"], 1),
        )
        for (hot, cold, until), size in zip(
            heats, (count, math.ceil(count / 3), math.ceil(count / 8))
        ):
            began, field = self.budget.used, sorted(field, key=lambda found: found.cost)[:size]
            for lane, found in enumerate(field):
                self._walker.load(found.stops)
                self._cool(hot, cold, began + (until - began) * (lane + 1) / size)
                field[lane] = self._walker.found()

    def _open(self) -> None:
        trips = (self._first.stops["day"] > 0).sum()
        self._pooling = P["within"] * self._leg * math.sqrt(trips) / 3
        runs = int(min(P["runs"], max(1, P["share"] / self._share(P["least"]))))
        for run in range(1, runs + 1):
            if run > 1:
                self._walker.load(self._first.stops)
            self._cool(self._hot, P["cold"], P["share"] * run / runs)

    def _recombine(self) -> None:
        walker, budget, stale = self._walker, self.budget, 0
        recombiner = Recombiner(walker, budget.halted)
        while budget.used < 1:
            self._exchange()
            before, length = self.best.cost, max(self._share(P["each"]), 1 / P["rounds"])
            if not recombiner.relax(P["margin"] * self._leg):
                return self._cool(P["warm"], P["cold"], 1)
            walker.start_from(recombiner.dive(self.best.cost + P["slack"] * self._leg))
            laid = walker.best_cost
            stale += 1
            if stale % P["stale"] == 0:
                self._cool(2 * self._hot, P["cold"], budget.used + 3 * length)
            else:
                self._cool(P["warm"], P["rcold"], budget.used + length)
            stale *= self.best.cost > before - 1e-6
            if P["v"]:
                print(
                    f"{budget.used:.2f} pool {walker.run['pooled']} lp {recombiner.bound:.1f} laid {laid:.1f} sa {walker.best_cost:.1f} before {before:.1f}"
                )

    def _cool(self, hot: float, cold: float, until: float, most: float = math.inf) -> None:
        budget, walker, until = self.budget, self._walker, min(until, 1.0)
        began, last = budget.used, budget.iterations + most

        def temperature(used: float) -> float:
            return self._leg * hot * (cold / hot) ** min(1.0, (used - began) / (until - began))

        def anneal(count: int) -> None:
            now = budget.used
            pooling = (
                self._pooling if now - began >= P["pool_from"] * (until - began) else -math.inf
            )
            walker.anneal(count, temperature(now), temperature(now + count / budget.size), pooling)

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

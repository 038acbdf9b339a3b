"""A case as the replay reads it: the fields of its rows, with none of the planner's code."""

import datetime
import math
from collections import defaultdict

HOURS = 1e-3  # of tolerance
A_MONDAY = datetime.date(2024, 1, 1)


class Case:
    def __init__(self, problem):
        self.rows, self.settings = problem, problem.settings
        self.days, self.margin = self.settings.pe_days, 1 + self.settings.load_reserve
        self.day_one = self.settings.start_date or A_MONDAY
        self.places = {place.id: place for place in (*problem.depots, *problem.branches)}
        self.trucks = {
            row.id if row.count == 1 else f"{row.id}-{k + 1}": row
            for row in problem.vehicles
            for k in range(row.count)
        }
        self.drivers = {driver.id: driver for driver in problem.drivers}
        self.tanks = defaultdict(list)
        for branch in problem.branches:
            for item in () if branch.on_call else branch.items:
                self.tanks[branch.id, item.product].append(item)

    def product(self, name):
        """Its size, pack and weight."""
        for row in self.rows.products:
            if row.id == name:
                return row.size, row.pack, row.weight
        return (1, None, 0) if name else (1, self.settings.pack, self.settings.weight)

    def date(self, day):
        return self.day_one + datetime.timedelta(day)

    def has_day(self, days, day):
        return self.date(day).weekday() in days.weekdays or self.date(day) in days.dates

    def has_pe(self, pe, *all_days):
        span = range((pe - 1) * self.days, pe * self.days)
        listed = any(pe in days.pes for days in all_days)
        return listed or all(any(self.has_day(days, day) for days in all_days) for day in span)

    def pe_of(self, when):
        if isinstance(when, int):
            return when
        return math.floor(self.hour_of(when) / 24 / self.days) + 1

    def hour_of(self, when):
        """Of a date's midnight, or of a time, from the start of the week."""
        clock = when.hour + when.minute / 60 if isinstance(when, datetime.datetime) else 0
        return 24 * (when.toordinal() - self.day_one.toordinal()) + clock

    def midnight(self, pe):
        return 24 * self.days * (pe - 1)

    def names(self, truck_name):
        truck = self.trucks[truck_name]
        return {truck_name, truck.id, truck.type} - {""}

    def home(self, truck):
        return truck.depot or self.rows.depots[0].id

    def leg(self, a, b):
        """Km and hours."""
        found = []
        for table in (self.rows.distances, self.rows.durations):
            listed = table is not None and a != b and {a, b} <= set(table.ids)
            found.append(table.values[table.ids.index(a), table.ids.index(b)] if listed else None)
        here, there = self.places[a], self.places[b]
        km = math.hypot(here.x - there.x, here.y - there.y) if found[0] is None else found[0]
        return km, km / self.settings.speed if found[1] is None else found[1] / 60

    def use(self, item, begin, end):
        """Between two moments, in days from the start."""
        weights, total = item.pattern or (1,) * 7, 0.0
        for pe in range(math.floor(begin / self.days), math.ceil(end / self.days)):
            days = range(pe * self.days, (pe + 1) * self.days)
            share = sum(weights[self.date(day).weekday()] for day in days) / self.days
            inside = (min(end, days.stop) - max(begin, days.start)) / self.days
            total += item.demand * share * 7 / sum(weights) * inside
        return total

    def units(self, stop):
        branch = self.places[stop["branch"]]
        name = branch.items[0].product or next((row.id for row in self.rows.products), "")
        return stop.get("products") or {name: stop["quantity"] / self.product(name)[0]}

    def rota(self, lines, pe):
        """The windows in which a shift of this PE may lie, as (from, latest start, until)."""
        length, found = 24 * self.days, []
        for line in lines:
            begins = self.hour_of(line.date) + line.start - self.midnight(pe)
            last_day = line.last_date or line.date + datetime.timedelta(line.until <= line.start)
            ends = self.hour_of(last_day) + line.until - self.midnight(pe)
            if ends - begins > length and begins < length and ends > 0:
                found.append((max(0, begins), length, ends))
            elif 0 <= begins < length:
                found.append((begins, ends, ends))
        return found

    def usual_windows(self, truck):
        start, end = truck.start_time, truck.back_by
        if end is None:
            end = start + (truck.shift_hours or math.inf) + truck.overtime_hours
        end += 24 * (end <= start)
        last = start + 24 * (self.days - 1) + (truck.day_hours or 24)
        return [(start + 24 * d, math.inf, min(end + 24 * d, last)) for d in range(self.days)]

    def within_hours(self, place, pe, hour):
        """By its `open_hours`, in which a date's own spans replace those of its weekday."""
        now = self.midnight(pe) + hour
        for day in range(math.floor(now / 24) - 1, math.floor(now / 24) + 2):
            date = self.date(day)
            spans = [span for span in place.open_hours if span[2:] and date in span[2].dates]
            spans = spans or [
                span for span in place.open_hours if not span[2:] or self.has_day(span[2], day)
            ]
            if any(span[0] - HOURS <= now - 24 * day <= span[1] + HOURS for span in spans):
                return True
        return not place.open_hours

    def admits_at(self, branch, pe, hour):
        day = (pe - 1) * self.days + math.floor((hour + HOURS) / 24)
        if branch.open_hours:
            return self.within_hours(branch, pe, hour)
        if hour < 24 * self.days - HOURS and self.has_day(branch.closed, day) and self.days > 1:
            return self.admits_at(branch, pe, hour - 2 * HOURS) if hour % 24 > 23 else False
        opens, closes = branch.open_from or 0, branch.open_until
        closes = math.inf if closes is None else closes
        return any(opens - HOURS <= hour - 24 * d <= closes + HOURS for d in range(self.days + 1))

"""Forecast a daily history a week at a time, beside two simple rules.

python benchmarks/forecast.py HISTORY.csv [--weeks 8]    (columns branch, date, consumed)
"""

import argparse
import csv
from collections import defaultdict
from datetime import date, timedelta
from pathlib import Path

import numpy as np

from perv_core.model import Record
from perv_core.stock.forecast import forecast

METHODS = ("forecast", "last week's values", "28-day mean")


def read(path: Path) -> dict[str, dict[date, float]]:
    series: dict[str, dict[date, float]] = defaultdict(dict)
    with path.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            if row["consumed"]:
                series[row["branch"]][date.fromisoformat(row["date"])] = float(row["consumed"])
    return series


def one_week(branch: str, values: dict[date, float], start: date) -> list[tuple[float, ...]]:
    """For each known day of the week: its demand, the forecast's spread, each method's guess."""
    past = {day: value for day, value in sorted(values.items()) if day < start}
    found = forecast([Record(branch, day, consumed=value) for day, value in past.items()])
    month = [value for day, value in past.items() if (start - day).days <= 28]
    if found is None or not month:
        return []
    latest = {day.weekday(): value for day, value in past.items()}  # a gap takes the week before
    mean = float(np.mean(month))
    days = [day for ahead in range(7) if (day := start + timedelta(ahead)) in values]
    return [
        (values[day], found.sd[on := day.weekday()], found.mean[on], latest.get(on, mean), mean)
        for day in days
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("history", type=Path)
    parser.add_argument("--weeks", type=int, default=8)
    arguments = parser.parse_args()
    series = read(arguments.history)
    end = max(max(values) for values in series.values()) + timedelta(1)
    weeks = [
        np.array(rows)
        for branch, values in series.items()
        for back in range(1, arguments.weeks + 1)
        if (rows := one_week(branch, values, end - timedelta(weeks=back)))
    ]
    days = np.concatenate(weeks)
    totals = np.array([week.sum(axis=0) for week in weeks])
    print(f"{len(series)} branches, {len(days)} days, mean demand {days[:, 0].mean():.2f}")
    print(f"{'':20}{'day MAE':>10}{'day RMSE':>10}{'week MAE':>10}")
    for column, name in enumerate(METHODS, start=2):
        daily, weekly = days[:, column] - days[:, 0], totals[:, column] - totals[:, 0]
        figures = np.abs(daily).mean(), np.sqrt(np.square(daily).mean()), np.abs(weekly).mean()
        print(f"{name:20}" + "".join(f"{figure:10.2f}" for figure in figures))
    week_sd = np.array([np.linalg.norm(week[:, 1]) for week in weeks])
    for name, rows, sd in ("days", days, days[:, 1]), ("weeks' totals", totals, week_sd):
        held = np.mean(np.abs(rows[:, 2] - rows[:, 0]) <= 1.96 * sd)
        print(f"The 95% band held on {held:.1%} of {name}")


if __name__ == "__main__":
    main()

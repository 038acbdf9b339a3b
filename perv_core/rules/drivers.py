"""The drivers as the week begins."""

import datetime
import math

from perv_core.model import Problem
from perv_core.rules.crew import Worker


def drivers_at_the_start(problem: Problem) -> list[Worker]:
    workers = []
    first_day = problem.settings.start_date
    for driver in problem.drivers:
        week_hours = driver.max_week_hours or math.inf
        free_at = 0.0
        if driver.last_back and first_day:
            since = driver.last_back - datetime.datetime.combine(first_day, datetime.time())
            free_at = since.total_seconds() / 3600 + driver.rest_hours
        left = week_hours - driver.worked_hours
        workers.append(Worker(driver.rest_hours, week_hours, free_at, left))
    return workers

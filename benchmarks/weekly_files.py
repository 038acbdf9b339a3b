"""How long a week's files take to lay over a large project, beside only splitting their cells.

    python benchmarks/weekly_files.py [--branches N] [--keep FOLDER]

The dealer is made up. Its project has two years of tickets and of weather. The week brings the
whole list of tanks, two weeks of tickets, the monitors' readings, the orders and the weather. The
last row has the whole two years of tickets again. With no display, set QT_QPA_PLATFORM=offscreen.
"""

import argparse
import csv
import math
import random
import tempfile
import time
from datetime import date, timedelta
from itertools import pairwise
from pathlib import Path

from perv_core import open_project, save_project, update
from perv_core.files.intake.opening import sheets_of
from perv_core.stock import outlook

FIRST, MONDAY = date(2025, 1, 6), date(2027, 1, 4)
DAYS = [FIRST + timedelta(k) for k in range((MONDAY - FIRST).days + 14)]
COLD = {d: max(0.0, 12 + 22 * math.cos((d.timetuple().tm_yday - 20) / 58.1)) for d in DAYS}


def us(day):
    return f"{day.month}/{day.day}/{day.year}"


def write(path, header, rows):
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([header.split(","), *rows])
    return path


def make_files(folder, count):
    """Those of the first import, of the week after, and all the tickets."""
    rng, friday = random.Random(1), MONDAY + timedelta(4)
    tanks, tickets, readings = [], [], []
    for number in range(count):
        account, size = f"{1000 + 7 * number:06}", rng.choice([250, 500, 500, 1000])
        heat, stock = size / rng.uniform(1200, 2400), size * rng.uniform(0.3, 0.8)
        for day in (day for day in DAYS if day <= friday):
            if day.weekday() < 5 and stock < 0.27 * size:
                tickets.append((day, account, round(0.8 * size - stock, 1)))
                stock = 0.8 * size
            stock = max(0.0, stock - size / 900 - heat * COLD[day])
        place = round(rng.gauss(40.3, 0.2), 5), round(rng.gauss(-76.8, 0.2), 5)
        kind = "WILL CALL" if number % 7 == 0 else "AUTO"
        tanks.append([account, f"FARM {number}", *place, kind, size, 80, round(1 / heat, 2), "N"])
        if number % 4 == 1:
            readings.append([int(account), round(100 * stock / size, 1), f"{us(friday)} 5:00 AM"])
    tickets.sort()

    def ticket_file(name, first, last):
        rows = (
            [50_000 + k, us(day), account, 11 + k % 3, "LP", gallons, 80, f"${gallons * 2.9:,.2f}"]
            for k, (day, account, gallons) in enumerate(tickets)
            if first <= day <= last
        )
        return write(
            folder / name, "Ticket #,Dlvy Date,Acct #,Truck,Product,Gallons,End %,Amount", rows
        )

    listed = (
        "Acct #,Name,Latitude,Longitude,Dlvy Type,Tank Size (gal),Fill To %,K-Factor,Credit Hold"
    )
    settings = [["start_date", MONDAY], ["periods", 5], ["days_off", "Sat Sun"]]
    weather = [[us(day), round(COLD[day], 1)] for day in DAYS]
    first = [
        write(folder / "depots.csv", "id,lat,lon", [["Yard", 40.3, -76.8]]),
        write(folder / "vehicles.csv", "id,capacity,count", [["T", 2800, count // 130 + 1]]),
        write(folder / "settings.csv", "name,value", settings),
        write(folder / "Tanks 1.csv", listed, tanks),
        write(folder / "Degree days 1.csv", "Date,HDD 65", weather[:-7]),
        ticket_file("Delivery history.csv", FIRST, MONDAY - timedelta(1)),
    ]
    for tank in tanks[::50]:
        tank[-1] = "Y"
    orders = [[f"W{t[0]}", t[0], 100, us(friday + timedelta(6))] for t in tanks[::70]]
    week = [
        write(folder / "Tanks 2.csv", listed, tanks),
        write(folder / "Degree days 2.csv", "Date,HDD 65", weather[-21:]),
        write(folder / "Monitors.csv", "Account Number,Level (%),Last Read", readings),
        write(folder / "Calls.csv", "Order #,Acct #,Gallons,Need By", orders),
        ticket_file("Tickets 2.csv", MONDAY - timedelta(7), friday),
    ]
    return first, week, ticket_file("All tickets.csv", FIRST, friday)


def timed(title, job):
    wall, cpu = time.perf_counter(), time.process_time()
    result = job()
    print(f"{title:<46}{time.perf_counter() - wall:6.2f} s{time.process_time() - cpu:6.2f} s CPU")
    return result


def in_the_dialog(project, paths):
    """From the files to the list of changes, with the week closed, and on to the new week."""
    from PySide6.QtCore import QEventLoop, QTimer
    from PySide6.QtWidgets import QApplication

    from perv_gui.base.worker import wait_for
    from perv_gui.importing.dialog import ImportDialog
    from perv_gui.importing.draft import Draft

    application = QApplication.instance() or QApplication([])
    ticks = [time.perf_counter()]
    timer = QTimer(interval=5, timeout=lambda: ticks.append(time.perf_counter()))

    def run():
        timer.start()
        draft = wait_for(lambda: Draft([s for p in paths for s in sheets_of(p)], "week", project))
        dialog = ImportDialog(draft)
        dialog.show()
        while dialog.checking:
            application.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        ticks.append(time.perf_counter())
        assert dialog.project is not None and dialog.changes.closing.isChecked()
        return dialog

    dialog = timed("The week, closed and shown in the dialog", run)
    timed("Confirming it, which fits the new forecast", dialog.confirm.click)
    pause = max(b - a for a, b in pairwise(ticks))
    print(f"{'The longest wait of the window':<46}{pause:6.2f} s")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--branches", type=int, default=4500)
    parser.add_argument("--keep", type=Path, help="an empty folder for the files")
    asked = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = asked.keep or Path(scratch)
        first, week, everything = make_files(folder, asked.branches)
        project = timed("The first import", lambda: update(None, first).project)
        print(
            f"{len(project.problem.branches):,} branches, {len(project.problem.tickets):,} tickets"
        )
        save_project(project, saved := folder / "dealer.perv")

        def opened():
            outlook((fresh := open_project(saved)).problem)  # as the window has it
            return fresh

        project = opened()
        timed("Splitting the week's cells, and no more", lambda: [sheets_of(p) for p in week])
        timed("The week's files", lambda: update(project, week))
        in_the_dialog(opened(), week)
        project = opened()
        timed("The week, with all the tickets again", lambda: update(project, [*week, everything]))


if __name__ == "__main__":
    main()

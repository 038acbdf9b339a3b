"""Plans an instance of the ROADEF/EURO 2016 challenge (Air Liquide), of its first set or its final.

python benchmarks/air_liquide.py INSTANCE.xml SECONDS --output SOLUTION.xml
"""

import argparse
import math
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from air_liquide_case import DAY, case_of, windows_of

from perv_core import Plan, Problem, solve
from perv_core.evaluation.ranking import unit_cost


def solution_of(root: Element, problem: Problem, plan: Plan) -> Element:
    solution = Element("IRP_Roadef_Challenge_Output")
    shifts, operations, last = SubElement(solution, "Shifts"), Element("none"), None
    on_board = {truck.id: truck.load for truck in problem.fleet}

    def write(parent: Element, tag: str, **values: object) -> Element:
        element = SubElement(parent, tag)
        for name, value in values.items():
            SubElement(element, name).text = str(value)
        return element

    for route, trip in zip(plan.routes, plan.trips, strict=True):

        def minute(hour: float, pe: int = route.pe) -> int:
            return (pe - 1) * DAY + math.floor(60 * hour + 1e-4)

        trailer = route.vehicle[1:]
        if last != (last := (route.pe, route.vehicle, route.shift)):
            start = minute(trip.departure)
            driver = trip.driver or next(
                d for a, b, d in windows_of(root, trailer) if a <= start < b
            )
            fields = {"index": len(shifts), "driver": driver, "trailer": trailer, "start": start}
            shift = write(shifts, "IRP_Roadef_Challenge_Shift_", **fields)
            operations = SubElement(shift, "operations")
        calls = [(at.starts, at.depot, None) for at in trip.loadings]
        calls += [(t, s.branch, s.quantity) for t, s in zip(trip.starts, route.stops, strict=True)]
        for hour, point, quantity in sorted(calls, key=lambda call: call[0]):
            if quantity is None:
                quantity = on_board[route.vehicle] - problem.vehicle(route.vehicle).capacity
            on_board[route.vehicle] -= quantity
            fields = {"point": point, "arrival": minute(hour), "Quantity": quantity}
            write(operations, "IRP_Roadef_Challenge_Operation_", **fields)
    return solution


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("instance", type=Path)
    parser.add_argument("seconds", type=float)
    parser.add_argument("--output", type=Path, required=True)
    parser.add_argument("--threads", type=int)
    given = parser.parse_args()
    root = ElementTree.parse(given.instance).getroot()
    problem = case_of(root)
    plan = solve(problem, time_limit=given.seconds, threads=given.threads)
    solution = ElementTree.ElementTree(solution_of(root, problem, plan))
    ElementTree.indent(solution)
    solution.write(given.output, encoding="utf-8", xml_declaration=True)
    for fault in [v.message for v in plan.violations] + [s.reason for s in plan.shortfalls]:
        print(fault)
    iterations = plan.run.iterations if plan.run else 0
    print(
        f"{given.instance.name}: cost per unit {unit_cost(plan):.6f} in {iterations:,} iterations"
    )
    return int(not plan.feasible)


if __name__ == "__main__":
    raise SystemExit(main())

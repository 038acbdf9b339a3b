"""What the map says about the thing under the mouse."""

from perv_core.model import Plan, Problem
from perv_gui.base import i18n
from perv_gui.base.i18n import amount, clock, pe_name, say, tooltip, tr
from perv_gui.map.scene import Scene
from perv_gui.state import display

MOST_VISITS = 7


def about_places(scene: Scene, places: list[int]) -> str:
    place = scene.problem.places[places[0]]
    if places[0] < scene.depots:
        trucks = sum(truck.depot == place.id for truck in scene.problem.fleet)
        lines = [tr("Depot. Vehicles: {count}", count=trucks)]
    else:
        lines = branch_lines(scene.problem, scene.plan, place.id)
    if len(places) > 1:
        lines.append(
            tr("Places on this spot: {count}. Click again for the next.", count=len(places))
        )
    return tooltip(
        *lines, title=place.label if places[0] < scene.depots else scene.problem.label(place.id)
    )


def branch_lines(problem: Problem, plan: Plan | None, branch: str) -> list[str]:
    lines = []
    for item in (item for item in problem.branch(branch).items if item.capacity):
        stock = i18n.stock(item.stock, item.capacity)
        level = tr("{stock} of {capacity}", stock=stock, capacity=amount(item.capacity))
        if not item.has_limit:
            level = amount(item.stock)
        lines.append(
            tr("{name}: {value}", name=display.tank_name(item) or tr("Stock"), value=level)
        )
    lines += [display.order_line(problem, order) for order in problem.orders_at.get(branch, ())]
    lines.append(display.need(problem, branch))
    if plan is None:
        return lines
    visits = display.visits(plan, [branch])
    for index, _ in visits[:MOST_VISITS]:
        route = plan.routes[index]
        position = route.branches.index(branch)
        lines.append(
            tr(
                "{pe} at {time}: {vehicle} brings {quantity}",
                pe=pe_name(problem, route.pe),
                time=clock(plan.trips[index].arrivals[position]),
                vehicle=route.vehicle,
                quantity=amount(display.units(plan, index, position)),
            )
        )
    if not visits:
        lines.append(tr("Not in the plan"))
    return lines + [say(short.reason) for short in plan.shortfalls if short.branch == branch]


def about_route(problem: Problem, plan: Plan, index: int) -> str:
    route, trip = plan.routes[index], plan.trips[index]
    return tooltip(
        pe_name(problem, route.pe),
        tr("Stops: {count} · {km}", count=len(route.stops), km=i18n.distance(trip.km)),
        *display.trip_lines(problem, route, trip),
        *(say(broken.message) for broken in plan.violations if broken.route == index),
        title=route.vehicle,
    )

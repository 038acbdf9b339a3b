"""A server on loopback that answers as OSRM does, its limits and its quirks included.

Its `script` has (status, headers, body) to give first, with `None` for the usual answer.
"""

import json
import math
import threading
import time
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qs, urlsplit

from perv_core.online import web


def metres(a, b):
    """Driving east is twice as far as driving west."""
    return math.dist(a, b) * 100_000 * (2 if b[0] > a[0] else 1)


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        self.server.headers.append(self.headers)
        self.server.times.append(time.monotonic())
        if scripted := (self.server.script.pop(0) if self.server.script else self.server.always):
            self.reply(*scripted)
            return
        if len(self.path) > 25_000:
            return
        if self.server.stall:
            self.server.released.wait(10)
        url = urlsplit(self.path)
        *_, service, _, _, coordinates = url.path.split("/")
        points = [tuple(map(float, pair.split(","))) for pair in coordinates.split(";")]
        options = {name: values[0] for name, values in parse_qs(url.query).items()}
        answer = getattr(self, service)(points, options)
        body = self.server.garbage or json.dumps(answer).encode()
        self.reply(200 if answer["code"] == "Ok" else 400, {}, body)

    def reply(self, status, headers, body):
        with suppress(OSError):
            self.send_response(status)
            for header in headers.items():
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(body)

    def waypoint(self, point):
        return {"distance": 5.0 if self.server.on_map(point) else 80_000.0}

    def cell(self, a, b):
        if b in self.server.islands and a != b:
            return None
        return metres(a, b) if self.server.on_map(a) and self.server.on_map(b) else 0

    def table(self, points, options):
        sources, targets = (
            [points[int(n)] for n in options[side].split(";")]
            for side in ("sources", "destinations")
        )
        if len(sources) * len(targets) > self.server.most_cells:
            return {"code": "TooBig", "message": "Too many table coordinates"}
        cells = [[self.cell(a, b) for b in targets] for a in sources]
        return {
            "code": "Ok",
            "distances": cells,
            "durations": [[cell and cell / 10 for cell in row] for row in cells],
            "sources": [self.waypoint(point) for point in sources],
        }

    def route(self, points, options):
        a, b = points
        if b in self.server.islands:
            return {"code": "NoRoute"}
        road = {"geometry": {"coordinates": [a, (a[0], b[1]), b]}}
        return {"code": "Ok", "routes": [road], "waypoints": [self.waypoint(p) for p in points]}

    def log_message(self, *_):
        pass


@contextmanager
def stand_in():
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests, server.islands, server.most_cells = [], set(), 10_000
        server.stall, server.released, server.garbage = False, threading.Event(), None
        server.script, server.always, server.headers, server.times = [], None, [], []
        server.on_map = lambda point: point[0] < 0
        server.address = f"http://127.0.0.1:{server.server_port}"
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        try:
            yield server
        finally:
            server.released.set()
            server.shutdown()
            thread.join()
            web._turns.pop(server.address, None)  # another test may get this port

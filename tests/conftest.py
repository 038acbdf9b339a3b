import gc
from functools import partial
from pathlib import Path

import pytest

from perv_core.model import Branch, Depot, Item, Problem, Settings, Vehicle
from perv_core.online import web_cache
from perv_core.streets import extract

# The libraries' objects stay for the whole run, and looking through them so often is slow.
gc.set_threshold(50_000, 20, 100)


@pytest.fixture(scope="module")
def module_street_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(extract, "cache_home", partial(Path, tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(autouse=True)
def street_cache(tmp_path, monkeypatch):
    """Extracts and servers' answers stay out of the user's cache, and out of other tests."""
    home = tmp_path.with_name(f"{tmp_path.name}-cache")
    for module in (extract, web_cache):
        monkeypatch.setattr(module, "cache_home", lambda: home)
    web_cache._folder.cache_clear()
    extract.known_extracts.cache_clear()
    return home


@pytest.fixture
def square():
    """Four branches 10 km from the depot, to be checked by hand.

    Each holds 100, uses exactly 10 a PE, and has b = 20. N is due in PE 1 and E in PE 2;
    S and W are optional.
    """
    rows = (("N", 0, 10, 10), ("E", 10, 0, 20), ("S", 0, -10, 50), ("W", -10, 0, 100))
    return Problem(
        depots=(Depot("D", 0, 0),),
        branches=tuple(
            Branch(name, x, y, (Item(100, stock, 10, 0),), delivery_cost=20, emergency_cost=100)
            for name, x, y, stock in rows
        ),
        vehicles=(Vehicle("T1", 200), Vehicle("T2", 200)),
        settings=Settings(periods=3, load_reserve=0, min_fill=0.5, look_ahead=0),
    )

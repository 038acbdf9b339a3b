"""Where the POs are simulated: in local processes, or on a Dask cluster."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing.synchronize import Event

from perv_core.messages import InputError, msg
from perv_core.solve import cores

CONNECT_SECONDS = 10
MOST_PROCESSES = 61  # Windows can wait for no more

_closing: Event | None = None


def is_closing() -> bool:
    """In a local worker: whether its results are no longer wanted."""
    return _closing is not None and _closing.is_set()


def _begin_work(closing: Event) -> None:
    global _closing
    _closing = closing
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the parent's to answer
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


@contextmanager
def local_processes(workers: int | None = None) -> Iterator[Executor]:
    """As many as there are cores, unless told. Each starts only when there is work for it."""
    if workers is not None and workers < 1:
        raise InputError(msg("The number of workers must be 1 or more."))
    # A fork would copy the locks of the window's threads, held or not.
    context = multiprocessing.get_context("spawn")
    closing = context.Event()
    pool = ProcessPoolExecutor(
        min(workers or cores(), MOST_PROCESSES), context, _begin_work, (closing,)
    )
    try:
        yield pool
    finally:
        closing.set()
        pool.shutdown(cancel_futures=True)


@contextmanager
def cluster(address: str) -> Iterator[Executor]:
    """The workers of a running Dask scheduler. They need this same version of the planner."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            msg("A cluster needs Dask. Install the extra perv-planner[cluster].")
        ) from None
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            msg("No Dask scheduler answers at {address}: {why}", address=address, why=str(error))
        ) from error
    with client:
        try:
            client.wait_for_workers(1, timeout=CONNECT_SECONDS)
        except TimeoutError:
            raise InputError(
                msg("The Dask scheduler at {address} has no workers.", address=address)
            ) from None
        yield client.get_executor(pure=False)

"""Feeds batches of instances to this process, to local workers or to a Dask cluster."""

import multiprocessing
import signal
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from itertools import islice
from random import Random

from tapref._errors import InputError
from tapref.auditing.trial import Haul, Options, Specimen, try_batch
from tapref.generate.exhaustive import every_instance
from tapref.generate.gadgets import gadgets

BATCH = 25  # about a quarter of a second, against Dask's 15 ms for a task


def gadget_specimens(seed: int) -> Iterator[Specimen]:
    rng = Random(seed)
    while True:
        yield Specimen(*gadgets(rng, rng.randint(4, 16)))


def all_specimens(most_nodes: int) -> Iterator[Specimen]:
    return (Specimen(*found) for nodes in range(2, most_nodes + 1) for found in every_instance(nodes))


def hauls(
    specimens: Iterable[Specimen], options: Options, jobs: int = 1, dask: str | None = None
) -> Generator[Haul, None, None]:
    """One for each batch, in order, so that the result does not depend on who did the work."""
    specimens = iter(specimens)
    batches = iter(lambda: list(islice(specimens, BATCH)), [])
    if jobs == 1 and not dask:
        yield from (try_batch(batch, options) for batch in batches)
        return
    with _cluster(dask) if dask else _processes(jobs) as (executor, workers):
        pending: deque[Future[Haul]] = deque()
        try:
            for batch in batches:
                pending.append(executor.submit(try_batch, batch, options))
                if len(pending) > 2 * workers:
                    yield pending.popleft().result()
            while pending:
                yield pending.popleft().result()
        finally:
            for future in pending:
                future.cancel()


@contextmanager
def _processes(jobs: int) -> Iterator[tuple[Executor, int]]:
    """Spawned, because HiGHS's threads do not survive a fork. Ctrl-C is for the parent to handle."""
    spawn = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(jobs, spawn, signal.signal, (signal.SIGINT, signal.SIG_IGN)) as pool:
        yield pool, jobs


@contextmanager
def _cluster(address: str) -> Iterator[tuple[Executor, int]]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            '--dask needs `pip install distributed`, or `pip install ".[cluster]"` in a checkout'
        ) from None
    try:
        client = Client(address, timeout=5, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"--dask {address}: no scheduler answers: {error}") from None
    try:
        if not (threads := sum(client.nthreads().values())):
            raise InputError(f"--dask {address}: the cluster has no worker")
        yield client.get_executor(pure=False), threads
    finally:
        client.close()

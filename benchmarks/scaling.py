"""Time and memory at ten times the size, with the rows in shuffled order."""

import pickle
import random
import tracemalloc
from collections.abc import Callable
from functools import partial

from benchmarks.work import Tables, arch, beam, call, frame, fresh, timed
from xl_rahmen.analysis import cache


def _shuffled(storeys: int, area: bool, copied: bool = False) -> Callable[[float], Tables]:
    """Shuffling scatters the cells in memory too, unless they are `copied` as a host does."""

    def make(factor: float) -> Tables:
        tables = tuple(
            [rows[0], *random.Random(1).sample(rows[1:], len(rows) - 1)]
            for rows in frame(factor, storeys, 30, area)
        )
        return pickle.loads(pickle.dumps(tables)) if copied else tables

    return make


def _cost(make: Callable[[float], Tables]) -> tuple[float, float]:
    milliseconds = timed(make, lambda tables: call("END_MOMENTS", *tables), seconds=2)[0]
    tables = make(fresh())
    tracemalloc.start()
    call("END_MOMENTS", *tables)
    peak = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    cache.clear()
    return milliseconds, peak


def main() -> None:
    print(f"{'ten times the size':<28}{'ms':>8}{'growth':>8}{'MB':>8}{'growth':>8}")
    for title, small, large in (
        ("1,000 × 30, with A", _shuffled(100, True), _shuffled(1000, True)),
        ("1,000 × 30, without A", _shuffled(100, False), _shuffled(1000, False)),
        ("the same, copied", _shuffled(100, False, True), _shuffled(1000, False, True)),
        ("arch of 3,000, without A", partial(arch, pieces=300), partial(arch, pieces=3000)),
        (
            "beam of 10,000 spans",
            lambda factor: beam(factor, [6.0] * 1000),
            lambda factor: beam(factor, [6.0] * 10000),
        ),
    ):
        (time_before, memory_before), (time, memory) = _cost(small), _cost(large)
        print(
            f"{title:<28}{time:8.0f}{time / time_before:8.1f}"
            f"{memory:8.0f}{memory / memory_before:8.1f}"
        )
    before, after = (
        timed(_shuffled(storeys, False), lambda tables: list(zip(*tables[0], strict=True)))[0]
        for storeys in (100, 1000)
    )
    print(f"{'transposing the rows alone':<28}{after:8.0f}{after / before:8.1f}")
    tracemalloc.start()
    held = []
    for _ in range(2):
        for _ in range(25):
            call("END_MOMENTS", *frame(fresh(), 100, 30, True))
        held.append(tracemalloc.get_traced_memory()[0] / 1e6)
    tracemalloc.stop()
    print(f"the cache after 25 and 50 frames of 100 × 30: {held[0]:.0f} and {held[1]:.0f} MB")

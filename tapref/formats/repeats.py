"""Loops and repeated edges, on flat arrays of ends."""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Sequence
from itertools import chain, compress, repeat
from operator import add, eq, mul, ne

from tapref._instance import Parallel
from tapref._wording import counted
from tapref.formats.file import File, shown


def without_loops(file: File, ends: array[int], noun: str) -> array[int]:
    us, vs = ends[::2], ends[1::2]
    loops = sum(map(eq, us, vs))
    if not loops:
        return ends
    file.note(f"{counted(loops, 'loop')} among the {noun} ignored")
    return array("i", chain.from_iterable(compress(zip(us, vs, strict=True), map(ne, us, vs))))


def lists_both_directions(ends: Sequence[int], nodes: int) -> bool:
    """Whether every edge stands exactly once in each direction."""
    forward = set(_keys(ends[::2], ends[1::2], nodes))
    return 0 < len(forward) == len(ends) // 2 and forward.issuperset(_keys(ends[1::2], ends[::2], nodes))


def read_repeats(
    file: File, ends: array[int], names: Sequence[str], parallel: Parallel | None
) -> tuple[array[int], Parallel]:
    """The edges, which hold no loop, under the reading that is asked for or evident, and that reading."""
    us, vs, nodes = ends[::2], ends[1::2], len(names)
    forward = set(_keys(us, vs, nodes))
    if len(forward) == len(us) and forward.isdisjoint(_keys(vs, us, nodes)):
        return ends, parallel or "keep"
    first: dict[int, int] = {}
    repeated = None
    for index, (u, v) in enumerate(zip(us, vs, strict=True)):
        if first.setdefault(u * nodes + v if u < v else v * nodes + u, index) != index:
            repeated = repeated or f"{shown(names[u])} - {shown(names[v])}"
    mirrored = lists_both_directions(ends, nodes)
    found = f"{counted(len(us) - len(first), 'repeated edge')}, such as {repeated},"
    if mirrored:
        found = f"every edge is listed in both directions: {counted(len(first), 'repeat')}"
    if parallel == "merge" or (parallel is None and mirrored):
        file.note(f"{found} merged; --parallel keep reads a repeat as a second cable")
        return array("i", [end for index in first.values() for end in (us[index], vs[index])]), "merge"
    file.note(f"{found} kept as parallel cables, which are no bridges; --parallel merge reads them as one")
    return ends, "keep"


def _keys(us: Sequence[int], vs: Sequence[int], nodes: int) -> Iterator[int]:
    return map(add, map(mul, us, repeat(nodes)), vs)

"""Theorem 4.1: if J has at most k ones, y is a mix of points k levels lower that are integral on J."""

from collections.abc import Sequence

from tapref._contracts import checked, ensure, require
from tapref.definitions.overlap import Closure, Links
from tapref.definitions.point import Part, Point

LEVEL = 2  # k + 1, for the least k


def _is_convex_combination(y: Point, parts: Sequence[Part]) -> bool:
    support = set(y.values).union(*(x.values for _, x in parts))
    return (
        all(weight >= 0 for weight, _ in parts)
        and y.equal(sum(weight for weight, _ in parts), 1)
        and all(y.equal(sum(weight * x[pair] for weight, x in parts), y[pair]) for pair in support)
    )


def _are_integral(parts: Sequence[Part], cliques: Sequence[Links]) -> bool:
    return all(x.is_integral_on(clique) for _, x in parts for clique in cliques)


def _lie_in_level(e: Closure, parts: Sequence[Part], level: float) -> bool:
    return all(x.level >= level and e.is_feasible(x) for _, x in parts)


@checked("Theorem 4.1")
@require(
    lambda e, cliques: cliques and all(map(e.is_overlapping_clique, cliques)),
    "J is the union of k overlapping cliques, so no point of LP0 has more than k ones in it",
)
@require(lambda cliques, y: y.level >= len(cliques) + 1, "the level of y is at least k + 1")
@ensure(lambda y, result: _is_convex_combination(y, result), "y is a convex combination of the parts")
@ensure(lambda cliques, result: _are_integral(result, cliques), "each part is integral on J")
@ensure(
    lambda e, cliques, y, result: _lie_in_level(e, result, y.level - len(cliques)),
    "each part is feasible, at most k levels below y",
)
def decompose(e: Closure, cliques: Sequence[Links], y: Point) -> Sequence[Part]:
    return y.split(frozenset().union(*cliques), len(cliques))

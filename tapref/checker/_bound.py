"""The lower bound's proof: weighted sets of bridges.

Every cover has sum(ceil(|path ∩ S| / 2) over its links) ≥ ceil(|S| / 2) for a set S of covered bridges.
Add these up with the weights. If no candidate's total, its load, exceeds 1, the right side bounds the size.
"""

from array import array
from collections import Counter
from collections.abc import Container

from tapref.checker._fields import Rejected, field
from tapref.checker._network import Forest, Network

WeightedSet = tuple[int, list[int]]

_LARGEST = 2**63
_STEPS, _STEPS_EACH = 20_000_000, 20


def work_allowed(nodes: int, links: int) -> int:
    """How often, in all, the candidates may cross a bridge of a set."""
    return _STEPS + _STEPS_EACH * (nodes + links)


def proven_bound(proof: object, network: Network, forest: Forest, coverable: set[int]) -> int:
    """All arithmetic is on integers, in units of 1/denominator."""
    if not 0 < (denominator := field(proof, "denominator", int)) <= _LARGEST:
        raise Rejected("the denominator is not between 1 and 2^63")
    sets: list[WeightedSet] = []
    for entry in field(proof, "sets", list):
        if not 0 <= (weight := field(entry, "weight", int)) <= denominator:
            raise Rejected("a weight is negative or above 1")
        bridges = [forest.edge(u, w) for u, w in network.pairs(field(entry, "bridges", list))]
        if len(set(bridges)) < len(bridges):
            raise Rejected("a set repeats a bridge")
        if not coverable.issuperset(bridges):
            raise Rejected(f"{forest.show(min(set(bridges) - coverable))} is not a bridge that a link covers")
        sets.append((weight, bridges))
    if network.links is None:
        _check_any_link(sets, forest, coverable)
    else:
        _check_loads(sets, denominator, network, forest)
    return -(-sum(weight * ((len(bridges) + 1) // 2) for weight, bridges in sets) // denominator)


def _nearest(forest: Forest, edges: Container[int]) -> list[int]:
    """For each place, the lowest of `edges` on its way to the root, or else the root."""
    nearest: list[int] = []
    for at, above in enumerate(forest.parent):
        nearest.append(at if at in edges or at == above else nearest[above])
    return nearest


def _check_loads(sets: list[WeightedSet], denominator: int, network: Network, forest: Forest) -> None:
    """Walk each candidate's path, from one bridge of the proof to the next."""
    alone = [0] * len(forest.node)  # for each bridge, the weight of the sets that hold it alone
    larger: dict[int, list[int]] = {}  # and the other sets that hold it
    times = array("q", alone)
    for k, (weight, bridges) in enumerate(sets):
        for bridge in bridges:
            times[bridge] += 1
            if len(bridges) == 1:
                alone[bridge] += weight
            else:
                larger.setdefault(bridge, []).append(k)
    nearest = _nearest(forest, {bridge for _, bridges in sets for bridge in bridges})
    first, following = (array("i", map(nearest.__getitem__, places)) for places in (forest.place, forest.parent))
    steps = work_allowed(len(network.names), len(network.links or ()) // 2)
    odd: set[int] = set()  # the first, third, ... bridge of a set on the path adds the set's weight
    for u, w in forest.within_parts(network.candidates()):
        a, b, load = first[u], first[w], 0
        while a != b:
            if a < b:
                a, b = b, a
            steps -= times[a]
            load += alone[a]
            for k in larger.get(a, ()):
                if k in odd:
                    odd.remove(k)
                else:
                    odd.add(k)
                    load += sets[k][0]
            a = following[a]
        odd.clear()
        if load > denominator:
            raise Rejected(f"the proof puts a load above 1 on the link {network.show(u, w)}")
        if steps < 0:
            raise Rejected("the proof takes more work to check than the format allows")


def _check_any_link(sets: list[WeightedSet], forest: Forest, bridges: set[int]) -> None:
    """A path holds at most two leaf bridges, so one set of them in each part loads no pair above 1."""
    nearest = _nearest(forest, bridges)
    upper = {bridge: nearest[forest.parent[bridge]] for bridge in bridges}
    degree = Counter([*upper, *upper.values()])
    parts: set[int] = set()
    for _, members in sets:
        its_parts = {forest.part[forest.node[bridge]] for bridge in members}
        if its_parts & parts or any(degree[bridge] > 1 < degree[upper[bridge]] for bridge in members):
            raise Rejected("with any link allowed, a proof holds one set of leaf bridges for each part")
        parts |= its_parts

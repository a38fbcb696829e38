"""Property 7.4: the first contraction that hits a node of T_s, for a stem s, hits s."""

from collections.abc import Sequence

from tapref._contracts import checked, ensure, require
from tapref.definitions.current_tree import CurrentTree, Nodes
from tapref.definitions.stems import first_hit
from tapref.graph.tree import Link


@checked("Property 7.4", "full")
@require(lambda t, links, s: s in first_hit(t, links), "the step is the first to hit a node of T_s")
@ensure(lambda s, result: s in result, "it hits s")
def stem_assertion(t: CurrentTree, links: Sequence[Link], s: int) -> Nodes:
    return t.hit(links)

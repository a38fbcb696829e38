"""Property 7.4: the first contraction that hits a node of T_s, for a stem s, hits s."""

from collections.abc import Sequence

from tapref._contracts import checked, ensure
from tapref.definitions.current_tree import CurrentTree
from tapref.definitions.stems import stems
from tapref.graph.tree import Link


@checked("Property 7.4", "full")
@ensure(lambda t, links, result: t.hit(links).issuperset(result), "it hits each such stem")
def stem_assertion(t: CurrentTree, links: Sequence[Link]) -> list[int]:
    """The stems s for which the step that contracts `links` is the first to hit T_s."""
    hit = t.hit(links)
    intact = (s for s in stems(t.tap) if s in t.nodes and not t.subtree(s) & t.compound)
    return [s for s in intact if t.subtree(s) & hit]

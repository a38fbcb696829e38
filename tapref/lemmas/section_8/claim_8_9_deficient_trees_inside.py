"""Claim 8.9: the tree that Algorithm 2 returns properly contains each maximal deficient tree it meets."""

from tapref._contracts import checked, ensure, require
from tapref.definitions.current_tree import CurrentTree
from tapref.definitions.deficient import latches, maximal_deficient_3_leaf_trees


@checked("Claim 8.9", "full")
@require(lambda t, v: v in t.nodes, "v is a node of T'")
@ensure(lambda t, v, result: t.subtree(v) - {v} >= set(result), "T'_v properly contains each of them")
def deficient_trees_inside(t: CurrentTree, v: int, as_printed: bool = False) -> list[int]:
    """The roots of the maximal deficient trees, of 3 leaves or 4, that share a node with T'_v."""
    roots = [*latches(t, as_printed), *maximal_deficient_3_leaf_trees(t)]
    return [w for w in roots if t.subtree(w) & t.subtree(v)]

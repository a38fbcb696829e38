"""Sections 6.4 and 7.1: integral credit and (up-to-5) greedy contractions."""

from collections.abc import Collection, Iterable
from fractions import Fraction

from tapref._contracts import TooLarge
from tapref.definitions.current_tree import ROOT, CurrentTree, Nodes
from tapref.definitions.semiclosed import inner_compound_nodes, links_in
from tapref.definitions.stems import stems_in
from tapref.graph.tree import Link

MOST_SETS = 20_000  # link sets that a brute-force search examines before it declines


def units(t: CurrentTree) -> Nodes:
    """The nodes that hold one credit: exposed leaves, compound nodes and the root."""
    return t.exposed(t.m_links) | t.compound | {ROOT}


def integral_credit(t: CurrentTree, nodes: Nodes) -> Fraction:
    """The integral credit of a set of links whose paths make up `nodes`, or of a subtree."""
    paid = [(p, q) for p, q in t.m_links if p in nodes and q in nodes and t.path(p, q) <= nodes]
    return Fraction(3, 2) * len(paid) + len(nodes & units(t))


def is_connected(t: CurrentTree, links: Collection[Link]) -> bool:
    """The paths of `links` form one tree."""
    return len(t.covered_edges(links)) == len(t.hit(links)) - 1


def is_greedy_contraction(t: CurrentTree, links: Collection[Link]) -> bool:
    return (
        len(links) <= 5
        and all(t.has_link(u, w) for u, w in links)
        and is_connected(t, links)
        and integral_credit(t, t.hit(links)) >= len(links) + 1
    )


def smallest_greedy_set(t: CurrentTree, among: Iterable[Link], most: int = 5) -> list[Link] | None:
    """A smallest eligible set of at most `most` of the links `among`, by trying every connected set.

    A longer link never has less credit, so `t.input_links` stands for all of E.
    """
    paths = {pair: t.path(*pair) for pair in among}
    seen: dict[Nodes, list[Link]] = {frozenset(): []}  # credit depends on the nodes alone
    for size in range(most):
        for nodes, links in [item for item in seen.items() if len(item[1]) == size]:
            for pair, path in paths.items():
                if (not nodes or nodes & path) and (grown := nodes | path) not in seen:
                    seen[grown] = [*links, pair]
                    if integral_credit(t, grown) >= size + 2:
                        return seen[grown]
            if len(seen) > MOST_SETS + len(paths):
                raise TooLarge
    return None


def local_links(t: CurrentTree, v: int) -> list[Link]:
    """The links among which the rule `needed` looks for an eligible set before it contracts T'_v."""
    subtree = t.subtree(v)
    if not (
        v != ROOT
        and len(links_in(t, t.m_links, v)) == 1
        and not inner_compound_nodes(t, v)
        and stems_in(t, v)
        and len(subtree & t.leaves) <= 5
    ):
        return []
    near = [pair for pair in t.input_links if subtree.intersection(pair)]
    ends = {end for pair in near for end in pair}
    return sorted({*near, *(pair for pair in t.m_links if ends.intersection(pair))})

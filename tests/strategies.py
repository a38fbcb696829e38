"""Hypothesis strategies, and an optimum by brute force to judge by."""

from itertools import combinations, count
from random import Random

import networkx as nx
from hypothesis import strategies as st

from tapref.generate.gadgets import gadgets


@st.composite
def planted(draw, most_nodes=24):
    """Edges and links with the paper's gadgets planted, rooted at 0."""
    return gadgets(Random(draw(st.integers(0, 2**32))), draw(st.integers(2, most_nodes)))


@st.composite
def multigraphs(draw, connected=True, most_nodes=10):
    """A network with cycles, parallel edges and loops, and any links at all."""
    n = draw(st.integers(1, most_nodes))
    pairs = st.tuples(st.integers(0, n - 1), st.integers(0, n - 1))
    tree = [(draw(st.integers(0, v - 1)), v) for v in range(1, n) if connected or draw(st.integers(0, 4))]
    network = nx.MultiGraph()
    network.add_nodes_from(draw(st.permutations(range(n))))
    network.add_edges_from(tree + draw(st.lists(pairs, max_size=3)))
    return network, draw(st.lists(pairs, max_size=12))


def bridges(network, links=()):
    """By networkx, once `links` are added. A link between two parts of the network counts for nothing."""
    graph = nx.MultiGraph(network)
    graph.add_edges_from([(u, w) for u, w in links if nx.has_path(graph, u, w)])
    return {frozenset(edge) for edge in nx.bridges(graph)}


def optimum(network, links):
    """The fewest links that protect every bridge that all the links protect."""
    before = bridges(network)
    covers = {frozenset(before - bridges(network, [pair])) for pair in links}
    covers = [cover for cover in covers if not any(cover < other for other in covers)]
    needed = set().union(*covers)
    forced = [cover for cover in covers if cover.difference(*(other for other in covers if other != cover))]
    needed.difference_update(*forced)
    free = [cover for cover in covers if cover & needed]
    return len(forced) + next(k for k in count() if any(not needed.difference(*c) for c in combinations(free, k)))

"""A network and its candidate links, with the nodes numbered."""

import sys
from array import array
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from typing import Literal, Protocol, TypeVar

from tapref._errors import InputError

N = TypeVar("N", bound=Hashable)
N_co = TypeVar("N_co", bound=Hashable, covariant=True)


class Graph(Protocol[N_co]):
    """Any networkx graph, whichever stubs describe it."""

    def __iter__(self) -> Iterator[N_co]: ...

    def is_multigraph(self) -> bool: ...


Network = Graph[N] | Iterable[Sequence[N]]
Parallel = Literal["keep", "merge"]


@dataclass(frozen=True)
class Instance:
    """`edges` and `links` are flat, u0 v0 u1 v1 ..., index into `nodes` and hold no loop.

    An `array("i")` suits them: it is compact and numpy reads it in place.
    """

    nodes: Sequence[Hashable]
    edges: Sequence[int]
    links: Sequence[int] | None  # None allows any link
    root: int = 0
    parallel: Parallel = "keep"  # how repeated edges were read
    notices: tuple[str, ...] = ()  # what the reader assumed
    labels: Mapping[str, str] = field(default_factory=dict)  # by name, where a file gives them


def _ends(network: object, what: str) -> tuple[list[Hashable], list[Hashable]]:
    """The nodes that a graph declares, and the ends of its edges, or of some pairs, in one flat list."""
    nodes: list[Hashable] = []
    pairs: object = network
    # Whoever holds a graph has imported networkx already; nobody else should wait for that.
    if "networkx" in sys.modules:
        import networkx

        if isinstance(network, networkx.Graph):
            if network.is_directed():
                raise InputError(f"{what}: the graph is directed. Pass G.to_undirected() to drop direction.")
            nodes, pairs = list(network), network.edges()
    if isinstance(pairs, str | bytes) or not isinstance(pairs, Iterable):
        raise InputError(f"{what}: expected a networkx graph or pairs of nodes, not {pairs!r:.80}")
    if isinstance(pairs, Mapping) and not isinstance(pairs, Set):  # G.edges is both
        raise InputError(f"{what}: a mapping could hold neighbours or costs. Pass a graph or a list of pairs.")
    ends: list[Hashable] = []
    for pair in pairs:
        try:
            u, w = iter(() if isinstance(pair, (str, bytes, dict)) else pair)
            hash((u, w))
        except (TypeError, ValueError):
            raise InputError(f"{what}: {pair!r:.80} is not a pair of hashable nodes") from None
        ends += (u, w)
    return nodes, ends


def _without_loops(ends: Iterable[int]) -> Sequence[int]:
    pairs = zip(ends := iter(ends), ends, strict=True)
    return array("i", [end for pair in pairs if pair[0] != pair[1] for end in pair])


def from_python(network: Network[Hashable], links: Network[Hashable] | None, root: Hashable | None = None) -> Instance:
    """Number the nodes in order of first appearance. A repeated pair is a second cable."""
    declared, edges = _ends(network, "network")
    nodes = list(dict.fromkeys(declared + edges)) or ([] if root is None else [root])
    if not nodes:
        raise InputError("the network has no node")
    number = dict(zip(nodes, range(len(nodes)), strict=True))
    if not isinstance(root, Hashable) or (root is not None and root not in number):
        raise InputError(f"the root {root!r} is not a node of the network")
    try:
        numbered = None if links is None else _without_loops(map(number.__getitem__, _ends(links, "links")[1]))
    except KeyError as error:
        raise InputError(f"links: {error.args[0]!r} is not a node of the network") from None
    return Instance(
        nodes, _without_loops(map(number.__getitem__, edges)), numbered, 0 if root is None else number[root]
    )

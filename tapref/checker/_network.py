"""The network as the checker sees it: its digest, its candidates and its bridges."""

import hashlib
import sys
from array import array
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from operator import itemgetter

from tapref.checker._fields import Rejected

Pair = tuple[int, int]


def _pairs(ends: Iterable[int]) -> Iterator[Pair]:
    return zip(ends := iter(ends), ends, strict=True)


def _text(name: object) -> str:
    """The number 7 names the node "7"."""
    if type(name) is not int:
        raise ValueError
    return str(name)


class Network:
    """`edges` and `links` are flat, u0 v0 u1 v1 ..., and index distinct `names`. No `links` allows any."""

    def __init__(self, names: Sequence[str], edges: Sequence[int], links: Sequence[int] | None) -> None:
        self.names, self.edges, self.links = names, edges, links
        self._number = dict(zip(names, range(len(names)), strict=True))
        ordered = sorted(range(len(names)), key=names.__getitem__)
        self._rank = array("i", [0]) * len(names)
        for rank, v in enumerate(ordered):
            self._rank[v] = rank
        edge_codes = self._codes(edges)
        self._link_codes = array("Q", map(itemgetter(0), groupby(self._codes(links or ()))))
        text = [names[v].encode("utf-8", "surrogatepass") for v in ordered]
        digest = hashlib.sha256()
        for numbers in (list(map(len, text)), edge_codes, self._link_codes):
            words = array("Q", [len(numbers)]) + array("Q", numbers)
            if sys.byteorder == "big":
                words.byteswap()
            digest.update(words)
        digest.update(b"".join(text))
        self.digest = "sha256:" + digest.hexdigest()

    def _codes(self, ends: Sequence[int]) -> list[int]:
        n, ranked = len(self.names), _pairs(map(self._rank.__getitem__, ends))
        return sorted([u * n + w if u < w else w * n + u for u, w in ranked if u != w])

    def candidates(self) -> Iterator[Pair]:
        return _pairs(self.links or ())

    def is_candidate(self, u: int, w: int) -> bool:
        if self.links is None:
            return u != w
        u, w = sorted((self._rank[u], self._rank[w]))
        at = bisect_left(self._link_codes, code := u * len(self.names) + w)
        return code in self._link_codes[at : at + 1]

    def pairs(self, named: list[object]) -> list[Pair]:
        """The nodes behind a certificate's list of pairs of names."""
        found, number = [], self._number
        for pair in named:
            try:
                u, w = pair if isinstance(pair, (list, tuple)) else ()
                found.append((number[u if type(u) is str else _text(u)], number[w if type(w) is str else _text(w)]))
            except ValueError:
                raise Rejected("a link or a bridge is not a pair of names") from None
            except KeyError as error:
                raise Rejected(f"{error.args[0]!r:.80} is not a node of the network") from None
        return found

    def show(self, u: int, w: int) -> str:
        return f"{self.names[u]!r} - {self.names[w]!r}"


class Forest:
    """A breadth-first spanning forest. A tree edge is named by the `place` of its lower end in that order.

    An edge of the forest is a bridge exactly when the tree path of no other edge holds it.
    """

    def __init__(self, network: Network) -> None:
        n, self._network = len(network.names), network
        neighbours: list[list[int]] = [[] for _ in range(n)]
        for u, w in _pairs(network.edges):
            neighbours[u].append(w)
            neighbours[w].append(u)
        self.place, self.part, self.parts = array("i", [-1]) * n, array("i", [0]) * n, 0  # by node
        self.node = array("i")  # by place
        self.parent = array("i")  # by place; a root is its own parent
        others = []
        for first in range(n):
            if self.place[first] < 0:
                self.parts += 1
                self.place[first] = at = len(self.node)
                self.node.append(first)
                self.parent.append(at)
                while at < len(self.node):
                    self.part[u := self.node[at]] = self.parts
                    for w in neighbours[u]:
                        if self.place[w] < 0:
                            self.place[w] = len(self.node)
                            self.node.append(w)
                            self.parent.append(at)
                        elif self.place[w] > at:
                            others.append((u, w))
                    at += 1
        self._skip = array("i", range(n))  # from an edge on a cycle, to a higher place on cycles with it
        self.add(others)

    def within_parts(self, pairs: Iterable[Pair]) -> Iterable[Pair]:
        """A pair between two parts of the network closes no cycle."""
        return pairs if self.parts == 1 else ((u, w) for u, w in pairs if self.part[u] == self.part[w])

    def add(self, pairs: Iterable[Pair]) -> None:
        """Add edges, so that their tree paths lie on cycles."""
        skip, parent, place = self._skip, self.parent, self.place
        for u, w in self.within_parts(pairs):
            u, w = place[u], place[w]
            while u != w:
                if u < w:
                    u, w = w, u
                skip[u] = parent[u] if skip[u] == u else skip[skip[u]]
                u = skip[u]

    def bridges(self) -> set[int]:
        return {at for at, to in enumerate(self._skip) if to == at != self.parent[at]}

    def edge(self, u: int, w: int) -> int:
        upper, lower = sorted((self.place[u], self.place[w]))
        if upper == lower or self.parent[lower] != upper:
            raise Rejected(f"{self._network.show(u, w)} is not a bridge")
        return lower

    def show(self, edge: int) -> str:
        return self._network.show(self.node[self.parent[edge]], self.node[edge])

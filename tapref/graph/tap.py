"""A rooted tree with links, indexed by where the links end and what they cover."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from tapref._contracts import checked, ensure, require
from tapref.graph.arrays import Groups, Ints, ints, range_min, view
from tapref.graph.tree import Link, Tree


class Tap:
    """Link i joins u[i] to w[i], and apex[i] is the highest node of its path. Shadows stay implicit."""

    @checked("tree with links")
    @require(lambda u, w: (ints(u) != ints(w)).all(), "no link is a loop")
    def __init__(self, tree: Tree, u: Sequence[int] | Ints, w: Sequence[int] | Ints) -> None:
        self.tree, self.n, self.m = tree, tree.n, len(u)
        self.u, self.w = view(ints(u)), view(ints(w))
        self.apex = view(tree.lca(ints(u), ints(w)))

    def __repr__(self) -> str:
        if self.n + self.m > 100:
            return f"Tap({self.n} nodes, {self.m} links)"
        return f"Tap(parent={list(self.tree.parent)}, links={self.links})"

    @cached_property
    def links(self) -> list[Link]:
        return list(zip(self.u, self.w, strict=True))

    @cached_property
    def at_apex(self) -> Groups:
        """The links by their apex."""
        return Groups(self.n, ints(self.apex), np.arange(self.m))

    @cached_property
    def at_end(self) -> Groups:
        """The links by each of their ends, highest apex first."""
        order = ints(self.at_apex.values)
        ends = np.column_stack((ints(self.u)[order], ints(self.w)[order]))
        return Groups(self.n, ends.ravel(), order.repeat(2))

    @cached_property
    def highest(self) -> Sequence[int]:
        """For each subtree, the link with an end in it whose apex is highest. Needs such a link."""
        links, start = ints(self.at_end.values), ints(self.at_end.start)
        ranked = np.full(self.n, self.n << 32)
        has_link = start[:-1] < start[1:]
        first = links[start[:-1][has_link]]
        ranked[has_link] = ints(self.apex)[first] << 32 | first
        return view(range_min(ranked, np.arange(self.n), ints(self.tree.end)) & 0xFFFFFFFF)

    @cached_property
    def _minima(self) -> list[Sequence[int]]:
        """Row 0 holds the apexes in the order of `at_end`; each further row, minima of 16 of the last."""
        rows = [ints(self.apex)[ints(self.at_end.values)]]
        while len(rows[-1]) > 16:
            rows.append(np.minimum.reduceat(rows[-1], np.arange(0, len(rows[-1]), 16)))
        return [view(row) for row in rows]

    @checked("range report", "full")
    @ensure(lambda self, top, result: all(self.apex[link] < top for link in result), "each rises above top")
    def rising(self, low: int, high: int, top: int) -> list[int]:
        """The links with an end in range(low, high) and an apex below `top` in number. O(log n) each."""
        links, rows = self.at_end.values, self._minima
        found: list[int] = []
        todo = [(0, self.at_end.start[low], self.at_end.start[high], True)]
        while todo:
            depth, low, high, may_climb = todo.pop()
            row = rows[depth]
            if may_climb and high - low > 48:
                inner_low, inner_high = (low + 15) >> 4, high >> 4
                todo += [(depth, low, inner_low << 4, False), (depth, inner_high << 4, high, False)]
                todo.append((depth + 1, inner_low, inner_high, True))
            elif depth:
                todo += [(depth - 1, i << 4, i + 1 << 4, False) for i in range(low, high) if row[i] < top]
            else:
                found += [links[i] for i in range(low, high) if row[i] < top]
        return found

    def covering(self, edge: int) -> list[int]:
        return self.rising(edge, self.tree.end[edge], edge)

    def other_end(self, link: int, end: int) -> int:
        return self.u[link] + self.w[link] - end

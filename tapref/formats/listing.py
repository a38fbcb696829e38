"""What one file lists, whatever its format."""

from __future__ import annotations

import re
from array import array
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import chain

from tapref._errors import InputError
from tapref.formats.file import File, shown
from tapref.formats.names import nearest
from tapref.formats.numbering import number, renumber

COST = re.compile(r"weight|cost|price|length|dist(ance)?(?![a-z])|^(value|w|km)$", re.IGNORECASE)
NUMBER = re.compile(r"[-+]?(\d++([.,]\d*+)?|\.\d++)([eE][-+]?\d++)?|[-+]?inf|nan|NaN")


@dataclass
class Listing:
    """Pairs of nodes. `ends` is flat and indexes `names`, which are in order of first appearance."""

    file: File
    names: list[str]
    ends: array[int]
    line: Callable[[int], int]  # where the pair with this index stands; may be slow
    labels: dict[str, str] = field(default_factory=dict)  # by name
    root: str | None = None
    candidates: Listing | None = None  # the links of a native instance

    def error(self, cause: str, node: int) -> InputError:
        """An error at the first pair that holds `node`."""
        return self.file.error(cause, self.line(self.ends.index(node) // 2) if node in self.ends else None)

    def rename(self, names: Iterable[str]) -> None:
        """Replace the names, one for one. Nodes that now share a name become one."""
        names = list(names)
        if self.labels:
            new = dict(zip(self.names, names, strict=True))
            self.labels = {new[name]: label for name, label in self.labels.items()}
        self.names, renumbered = number(names)
        self.ends = renumber(self.ends, renumbered)


def declared_graph(
    file: File,
    nodes: Sequence[str],
    node_line: Callable[[int], int],
    ends: Iterable[str],
    edge_line: Callable[[int], int],
    labels: dict[str, str],
) -> Listing:
    """The listing of a format in which every node is declared, once."""
    names, numbered = number(chain(nodes, ends))
    for index, name in enumerate(nodes):
        if numbered[index] != index:
            raise file.error(f"a second node with the id {shown(name)}", node_line(index))
    listing = Listing(file, names, numbered[len(nodes) :], edge_line, labels)
    if len(names) > len(nodes):
        name = listing.names[len(nodes)]
        raise listing.error(f"an edge ends at the undeclared node {shown(name)}{nearest(name, nodes)}", len(nodes))
    return listing


def note_dropped(file: File, directed: bool, attributes: Iterable[str]) -> None:
    """Say that direction and costs, which other tools would use, are not read."""
    if directed:
        file.note("direction dropped: every pair is read as undirected")
    if costs := sorted(filter(COST.search, attributes)):
        file.note(f"costs ignored ({', '.join(map(shown, costs[:5]))}): tapref counts links")

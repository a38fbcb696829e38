"""A network and its candidate links, with the nodes numbered."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Literal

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

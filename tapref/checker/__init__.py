"""The independent checker. It uses the standard library only, and nothing from the rest of tapref.

It takes a certificate as parsed JSON and trusts none of it. docs/certificate.md is its specification.
"""

from typing import NamedTuple

from tapref.checker._bound import proven_bound, work_allowed
from tapref.checker._fields import Rejected, field
from tapref.checker._network import Forest, Network

__all__ = ["Network", "Rejected", "Verdict", "options_of", "verify", "work_allowed"]


class Verdict(NamedTuple):
    """What an accepted certificate proves, and what it only reports."""

    size: int
    lower_bound: int
    bridges: int
    uncovered: int
    parts: int  # connected parts of the network; more than one needs `partial`
    not_checked: tuple[str, ...]


def options_of(certificate: object) -> tuple[bool, bool, str]:
    """`partial`, `any_link` and `parallel`, which say how to read the network."""
    if field(certificate, "format", int) != 1:
        raise Rejected("its format is not 1, the only one that this checker knows")
    options = field(certificate, "options", dict)
    if (parallel := field(options, "parallel", str)) not in ("keep", "merge"):
        raise Rejected("'parallel' is neither keep nor merge")
    return field(options, "partial", bool), field(options, "any_link", bool), parallel


def verify(certificate: object, network: Network) -> Verdict:
    """Raises Rejected, with the reason, unless the certificate holds for this network. Near-linear time."""
    partial, any_link, _ = options_of(certificate)
    if any_link != (network.links is None):
        raise Rejected("it allows any link, but candidates are given" if any_link else "it needs candidates")
    if field(certificate, "instance", str) != network.digest:
        raise Rejected("its digest differs: it is for other edges or links, or for these files read with other options")

    forest = Forest(network)
    if forest.parts > 1 and not partial:
        raise Rejected("the network is not connected")
    bridges = forest.bridges()
    cover = network.pairs(field(certificate, "cover", list))
    for u, w in cover:
        if not network.is_candidate(u, w):
            raise Rejected(f"the link {network.show(u, w)} is not a candidate")
        if forest.part[u] != forest.part[w]:
            raise Rejected(f"the link {network.show(u, w)} joins two parts of the network")
    if len({(min(pair), max(pair)) for pair in cover}) < len(cover):
        raise Rejected("the cover repeats a link")

    forest.add(cover)
    left = forest.bridges()
    listed = [forest.edge(u, w) for u, w in network.pairs(field(certificate, "uncovered", list))]
    if unlisted := left.difference(listed if partial else ()):
        raise Rejected(f"{forest.show(min(unlisted))} is still a bridge once the cover is added")
    if len(listed) != len(left):
        raise Rejected("'uncovered' lists a bridge twice, or an edge that is not left a bridge")
    if left:
        forest.add(network.candidates())
        if coverable := left if any_link else left - forest.bridges():
            raise Rejected(f"{forest.show(min(coverable))} is listed as uncovered, but a candidate covers it")

    bound = field(certificate, "lower_bound", int)
    proven = proven_bound(field(certificate, "bound_proof", dict), network, forest, bridges - left)
    if not 0 <= bound <= proven:
        raise Rejected(f"its lower bound is not between 0 and {proven}, the value of its proof")
    optimal = field(certificate, "optimal", object)
    if optimal not in ("solver", None) and (optimal, bound) != ("certified", len(cover)):
        raise Rejected(f"'optimal' does not fit a cover of {len(cover)} and a lower bound of {bound}")
    not_checked = ("root", "matching", "greedy", "steps") + ("optimal",) * (optimal == "solver")
    return Verdict(len(cover), bound, len(bridges), len(left), forest.parts, not_checked)

"""Lemma 7.3: a semiclosed tree is good if it is T', has C ≠ ∅, has two M-links, or has enough Φ."""

from tapref._contracts import checked, ensure, require
from tapref.definitions.point import Inequality, Number, Point
from tapref.definitions.subtree import Subtree, is_settled

LEVEL = 3  # Φ ≥ 0 rests on Fact 4.7


def _meets_a_condition(whole: bool, inner_compound: int, m_links: int, phi: Number) -> bool:
    return whole or inner_compound > 0 or m_links >= 2 or phi >= 1 or (m_links == 1 and 2 * phi >= 1)


@checked("Lemma 7.3")
@require(lambda tree: tree.is_semiclosed and is_settled(tree.t), "T'_v is semiclosed")
@require(lambda y: y.level >= LEVEL, "y is in LAS_3")
@require(
    lambda tree, y: _meets_a_condition(
        not tree.is_proper, len(tree.inner_compound), len(tree.m_links), tree.phi(y)
    ),
    "one of the five conditions holds",
)
@ensure(lambda y, result: y.meets(result), "T'_v is good")
def cost_and_credit(tree: Subtree, y: Point) -> Inequality:
    return tree.cost_and_credit(y)


@checked("Lemma 7.3")
@require(lambda inner_compound, m_links, exposed, phi: min(inner_compound, m_links, exposed, phi) >= 0)
@require(
    lambda whole, inner_compound, m_links, phi: _meets_a_condition(whole, inner_compound, m_links, phi),
    "one of the five conditions holds",
)
@ensure(lambda result: result >= 0, "the credit is at least |Γ| + 1")
def surplus(whole: bool, inner_compound: int, m_links: int, exposed: int, phi: float) -> float:
    """The lemma's arithmetic on counts alone, for symbolic execution. A compound root holds one credit."""
    credit = 3 * m_links / 2 + exposed + max(inner_compound, whole) + phi
    return credit - (m_links + exposed + 1)

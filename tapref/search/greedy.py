"""(Up-to-5) greedy contractions (Section 7.1), under the rule `all`, `needed` or `auto`."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import cache

from tapref._contracts import checked, ensure, literally, require
from tapref.definitions.credit import is_greedy_contraction, smallest_greedy_set
from tapref.definitions.run import Greedy, Rule
from tapref.search.link_sets import LinkSets, OutOfBudget
from tapref.search.scan import Offer
from tapref.search.single_links import SingleLinks
from tapref.search.state import Move, State
from tapref.search.stems import Stems

# The work that `auto` allows the full rule: a constant, and so much for each node and link.
_BUDGET, _BUDGET_EACH = 250_000, 1


@checked("Section 7.1, greedy contraction")
@ensure(
    lambda result: len(result.step.links) <= 5 and result.connected and result.is_paid,
    "(i) |J| ≤ 5, (ii) J is connected and (iii) its integral credit is at least |J| + 1",
)
def greedy_contraction(state: State, links: Sequence[int]) -> Move:
    return state.propose("greedy", [state.tap.ends(link) for link in links], links)


def _smallest_greedy_set_by_definition(state: State, links: Sequence[int]) -> bool:
    t = state.literal()
    return is_greedy_contraction(t, [t.tap.ends(link) for link in links]) and not smallest_greedy_set(
        t, t.input_links, len(links) - 1
    )


class GreedySearch:
    """Finds the contractions that the rule in force takes. `auto` starts as `all` and may become `needed`."""

    def __init__(self, state: State, stems: Stems, greedy: Greedy) -> None:
        self._state, self._stems, self._single = state, stems, SingleLinks(state)
        self.rule: Rule = "needed" if greedy == "needed" else "all"
        tap = state.tap
        budget = _BUDGET + _BUDGET_EACH * (tap.n + tap.m) if greedy == "auto" else math.inf
        self._sets = LinkSets(state, cache(tap.covering), tap.at_apex.__getitem__, self._m_links_at, budget)
        self._started = False

    @checked("Section 7.1, greedy contractions", "full")
    @ensure(
        lambda self, result: not result or literally(_smallest_greedy_set_by_definition, self._state, result),
        "it is a smallest eligible set",
    )
    def anywhere(self) -> Sequence[int] | None:
        """A single link; failing that, under `all`, up to five.

        A set becomes eligible only when one of its links gains a unit, so the M-links are the seeds
        once, and from then on the links that have just gained theirs.
        """
        if (link := self._single.find()) is not None:
            return (link,)
        gained, self._single.gained = self._single.gained, []
        if self.rule == "needed" or not self._state.matching:
            return None
        started, self._started = self._started, True
        try:
            return self._sets.find((), gained) if started else self._sets.find(self._state.matching, ())
        except OutOfBudget:
            self.rule = "needed"
            return None

    def _m_links_at(self, v: int) -> list[int]:
        """Those with their apex at v, and one that passes it: all, as long as no two paths meet."""
        m_links = self._state.m_links
        return [self._state.matching[k] for k in (*m_links.at_apex[v], m_links.highest[v]) if k >= 0]

    @checked("Section 7.1, greedy contractions", "full")
    @require(lambda self, offer: self._state.leader[offer.root] == offer.root, "the subtree is current")
    def near(self, offer: Offer) -> Sequence[int] | None:
        """Under `needed`, an eligible set where Lemma 8.6(2) or Theorem 8.7 would use one."""
        state, tap, v = self._state, self._state.tap, offer.root
        if (
            self.rule == "all"
            or len(offer.leaves) > 5
            or len(offer.matched) != 2
            or offer.has_inner_unit
            or not any(s in self._stems.twin and not state.unit[s] for s in offer.nodes)
        ):
            return None
        links = {*tap.covering(v), *(i for x in offer.nodes if not state.unit[x] for i in tap.at_apex[x])}
        ends = {x for i in links for x in tap.ends(i) if state.mate[x] >= 0 and not state.unit[x]}
        m_links = {state.matching[state.m_links.highest[x]] for x in ends}
        through: dict[int, list[int]] = defaultdict(list)
        for i in sorted(links | m_links):
            for x in state.span([tap.ends(i)]).nodes:
                through[x].append(i)
        return LinkSets(
            state,
            cache(lambda x: [i for i in through[x] if tap.apex[i] != x]),
            cache(lambda x: [i for i in through[x] if tap.apex[i] == x]),
            cache(lambda x: [i for i in through[x] if i in m_links]),
        ).find(sorted(m_links), ())

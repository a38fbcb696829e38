"""Minimising over a level of the Lasserre system: level 0 with HiGHS, the others with SCS."""

import math
from collections.abc import Callable, Mapping
from functools import cached_property
from importlib.util import find_spec
from typing import NamedTuple

import highspy
import numpy as np

from tapref._contracts import checked, ensure, require
from tapref._errors import InputError
from tapref.definitions.overlap import Closure, Links
from tapref.definitions.point import Number, Point
from tapref.graph.arrays import Ints
from tapref.graph.tree import Link
from tapref.relaxations.cut_program import Floats
from tapref.relaxations.lp0 import rows
from tapref.relaxations.moments import Layout, Moments
from tapref.relaxations.reduction import Reduction

Costs = Mapping[Link, Number]

TOLERANCE = 1e-4  # of what is claimed about a point
_ACCURACY = 1e-7  # asked of SCS
_WORK = 3e8  # iterations times matrix entries: a count, unlike a time limit, gives the same answer every time
_new_highs: Callable[[], highspy.Highs] = highspy.Highs  # its constructor has no annotations


class Accuracy(NamedTuple):
    """The residuals are SCS's own. The eigenvalue is computed afresh from the point that it returned."""

    converged: bool = True
    iterations: int = 0
    primal_residual: float = 0
    dual_residual: float = 0
    duality_gap: float = 0
    smallest_eigenvalue: float = 0


def require_scs() -> None:
    if find_spec("scs") is None:
        raise InputError(
            'levels above 0 need the solver SCS. Install it with `pip install ".[sdp]"` in the tapref checkout.'
        )


@checked("an optimal point of LP0")
@ensure(lambda e, result: e.is_feasible(result), "it meets every row of LP0")
def minimise_lp0(e: Closure, costs: Costs) -> Point:
    """A vertex of least cost."""
    highs, column = _new_highs(), {pair: i for i, pair in enumerate(e.links)}
    highs.setOptionValue("output_flag", False)
    for pair in e.links:
        highs.addVariable(obj=float(costs[pair]))
    for coefficients, bound in rows(e):
        columns = np.array([column[pair] for pair in coefficients], dtype=np.int32)
        highs.addRow(bound, math.inf, len(columns), columns, np.array([*coefficients.values()], dtype=np.float64))
    highs.run()
    if e.links and (status := highs.getModelStatus()) != highspy.HighsModelStatus.kOptimal:
        raise RuntimeError(f"HiGHS found no optimum: {highs.modelStatusToString(status)}")
    return Point({pair: x for pair, x in zip(e.links, highs.getSolution().col_value, strict=True) if x}, 0, TOLERANCE)


class Lasserre:
    """The semidefinite program of one level, over the links that `reduction` keeps."""

    @checked("Lasserre program")
    @require(lambda level: level >= 1, "the reduction holds from level 1")
    def __init__(self, reduction: Reduction, level: int) -> None:
        from scipy.sparse import csc_array

        self.reduction, self.level = reduction, level
        self.sets = [links for layer, _ in reduction.layers(reduction.links, 2 * level + 1) for links in layer]
        layout = Layout(self.sets, level)
        self.orders: list[int] = []
        values: list[Floats] = []
        entries: list[Ints] = []
        places: list[Ints] = []
        start = 0
        for row, among in reduction.blocks:
            lines = np.flatnonzero([links <= among for links in layout.lines])
            i, j, scale = _triangle(len(lines))
            for a, moments in layout.terms(row, layout.unions[lines[i], lines[j]]):
                used = np.flatnonzero(moments != layout.zero)
                values.append(a * scale[used])
                entries.append(start + used)
                places.append(moments[used])
            self.orders.append(len(lines))
            start += len(scale)
        # Times the moments, this is the triangles of all the slack matrices, one after another.
        self.matrix = csc_array(
            (np.concatenate(values), (np.concatenate(entries), np.concatenate(places))), shape=(start, len(self.sets))
        )
        self.matrix.eliminate_zeros()

    @checked("an optimal point of a Lasserre level")
    @ensure(lambda self, result: self.reduction.e.is_feasible(result.y), "it meets every row of LP0")
    def minimise(self, costs: Costs) -> "Solution":
        import scs

        x, accuracy = np.ones(1), Accuracy()
        if len(self.sets) > 1:  # else every link is forced
            net = {pair: float(costs[pair]) for pair in self.reduction.links}
            for shortest, others in self.reduction.eliminated.items():
                net.update({pair: net[pair] - float(costs[shortest]) for pair in others})
            objective = np.array([net[min(links)] if len(links) == 1 else 0.0 for links in self.sets[1:]])
            found = scs.solve(
                {"A": -self.matrix[:, 1:], "b": self.matrix[:, :1].toarray().ravel(), "c": objective},
                {"s": self.orders},
                eps_abs=_ACCURACY,
                eps_rel=_ACCURACY,
                max_iters=int(min(max(_WORK / self.matrix.shape[0], 1_000), 50_000)),
                linear_solver="qdldl",  # the default differs between platforms
                verbose=False,
            )
            x, info = np.concatenate((x, found["x"])), found["info"]
            if info["status_val"] == scs.SIGINT:  # SCS takes Ctrl-C for itself
                raise KeyboardInterrupt
            if info["status_val"] < scs.SOLVED:
                raise RuntimeError(f"SCS found no optimum: {info['status']}")
            converged = info["status_val"] == scs.SOLVED
            accuracy = Accuracy(converged, info["iter"], info["res_pri"], info["res_dual"], info["gap"])
        accuracy = accuracy._replace(smallest_eigenvalue=self._smallest_eigenvalue(x))
        return Solution(self.reduction, self.level, dict(zip(self.sets, x.tolist(), strict=True)), accuracy)

    def _smallest_eigenvalue(self, x: Floats) -> float:
        triangles, least = self.matrix @ x, math.inf
        for order in self.orders:
            i, j, scale = _triangle(order)
            matrix = np.zeros((order, order))
            matrix[j, i], triangles = triangles[: len(scale)] / scale, triangles[len(scale) :]
            least = min(least, float(np.linalg.eigvalsh(matrix)[0]))
        return least


def _triangle(order: int) -> tuple[Ints, Ints, Floats]:
    """SCS reads a matrix as one triangle, line by line, with the entries off the diagonal times √2."""
    i, j = np.triu_indices(order)
    return i, j, np.where(i == j, 1, math.sqrt(2))


class Solution:
    """What SCS returned, with the eliminated links put back."""

    def __init__(self, reduction: Reduction, level: int, moments: dict[Links, float], accuracy: Accuracy) -> None:
        self._reduction, self._level, self._moments, self.accuracy = reduction, level, moments, accuracy
        self._tolerance = TOLERANCE
        if not accuracy.converged:
            self._tolerance = max(TOLERANCE, -100 * accuracy.smallest_eigenvalue)

    @cached_property
    def y(self) -> Point:
        return Point(self._restored(1).values, self._level, self._tolerance)

    @cached_property
    def moments(self) -> Moments:
        """All of them, which can be far more than the program had."""
        return self._restored(2 * self._level + 1)

    def _restored(self, most: int) -> Moments:
        y = {links: value for links, value in self._moments.items() if len(links) <= most}
        for shortest, others in self._reduction.eliminated.items():
            for links in [links for links in y if len(links) < most and links.isdisjoint(others)]:
                y[links | {shortest}] = y[links] - sum(y.get(links | {pair}, 0) for pair in others)
        return Moments.of(y, self._level, self._tolerance)

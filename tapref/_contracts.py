"""icontract, switched per call.

icontract fixes `enabled` at import, so every contracted function sits under one outer decorator,
`checked`, which calls it with or without its contracts as the current level says.
"""

import functools
import inspect
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal, ParamSpec, TypeVar

import icontract

Level = Literal["off", "step", "full"]
P = ParamSpec("P")
R = TypeVar("R")

_RANK: dict[Level, int] = {"off": 0, "step": 1, "full": 2}
_rank = ContextVar("rank", default=_RANK["step"])
_skipped: ContextVar[Counter[str]] = ContextVar("skipped")

# icontract's default would drop them under python -O.
require = functools.partial(icontract.require, enabled=True)
ensure = functools.partial(icontract.ensure, enabled=True)


class ContractViolation(icontract.ViolationError):
    """A statement of the paper, or a promise of this code, failed. `detail` shows the values."""

    def __init__(self, statement: str, detail: str) -> None:
        super().__init__(statement, detail)
        self.statement, self.detail = statement, detail

    def __str__(self) -> str:
        return f"{self.statement} is violated: {self.detail}"


class TooLarge(Exception):
    """A brute-force definition declines an input that it could not finish."""


@contextmanager
def contracts(level: Level) -> Iterator[Counter[str]]:
    """Run the block at `level`. Yields a count, by name, of the checks that were too large to run."""
    skipped: Counter[str] = Counter()
    rank_token, skipped_token = _rank.set(_RANK[level]), _skipped.set(skipped)
    try:
        yield skipped
    finally:
        _rank.reset(rank_token)
        _skipped.reset(skipped_token)


def checked(statement: str, level: Level = "step") -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Run the contracts below this decorator from `level` up, and blame `statement` if one fails."""
    least = _RANK[level]

    def decorate(contracted: Callable[P, R]) -> Callable[P, R]:
        bare: Callable[P, R] = inspect.unwrap(contracted)

        @functools.wraps(contracted)
        def call(*args: P.args, **kwargs: P.kwargs) -> R:
            if _rank.get() < least:
                return bare(*args, **kwargs)
            try:
                return contracted(*args, **kwargs)
            except ContractViolation:
                raise
            except icontract.ViolationError as error:
                raise ContractViolation(statement, str(error)) from None

        return call

    return decorate


def literally(claim: Callable[P, bool], *args: P.args, **kwargs: P.kwargs) -> bool:
    """A condition that only `full` evaluates. If it is too large, it is counted as skipped."""
    if _rank.get() < _RANK["full"]:
        return True
    try:
        return claim(*args, **kwargs)
    except TooLarge:
        _skipped.get(Counter())[claim.__name__.strip("_").replace("_", " ")] += 1
        return True

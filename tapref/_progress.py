"""How far a long run has come. Nothing listens unless the command line is on a terminal."""

from collections.abc import Callable
from contextvars import ContextVar

listener: ContextVar[Callable[[str, float | None], None] | None] = ContextVar("listener", default=None)


def report(stage: str, done: float | None = None) -> None:
    if listen := listener.get():
        listen(stage, done)

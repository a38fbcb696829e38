"""Typed access to untrusted JSON."""

from typing import TypeVar

T = TypeVar("T")


class Rejected(ValueError):
    """The certificate does not hold. The message is the reason."""


def field(record: object, key: str, kind: type[T]) -> T:
    if not isinstance(record, dict) or key not in record:
        raise Rejected(f"expected a JSON object with the key {key!r}")
    value: object = record[key]
    if not isinstance(value, kind) or (kind is int and isinstance(value, bool)):
        raise Rejected(f"{key!r} is not of type {kind.__name__}")
    return value

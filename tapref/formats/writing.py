"""Output files."""

import csv
import io
import json
import os
from collections.abc import Hashable, Iterable, Sequence
from pathlib import Path

from tapref._errors import InputError
from tapref._instance import Instance


def write_whole(path: str | os.PathLike[str], data: bytes) -> None:
    """Write all of `data` to `path`, or leave `path` as it was."""
    draft = Path(f"{path}.{os.getpid()}.tmp")
    try:
        draft.write_bytes(data)
        draft.replace(path)
    except OSError as error:
        raise InputError(f"{path}: cannot write: {error.strerror}") from None


def instance_json(instance: Instance) -> bytes:
    """The native format, with the order of the nodes and the root."""
    names = list(map(str, instance.nodes))

    def pairs(ends: Sequence[int]) -> list[tuple[str, str]]:
        return [(names[u], names[v]) for u, v in zip(ends[::2], ends[1::2], strict=True)]

    data: dict[str, object] = {"nodes": names, "edges": pairs(instance.edges)}
    if instance.links is not None:
        data["links"] = pairs(instance.links)
    data["root"] = names[instance.root]
    return json.dumps(data, separators=(",", ":")).encode() + b"\n"


def links_csv(pairs: Iterable[Sequence[Hashable]]) -> bytes:
    """A table of links."""
    out = io.StringIO()
    csv.writer(out).writerows([("source", "target"), *pairs])
    return out.getvalue().encode()

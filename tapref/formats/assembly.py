"""NETWORK and LINKS as one numbered instance."""

import re
from array import array
from itertools import chain
from pathlib import Path

from tapref._errors import InputError
from tapref._instance import Instance, Parallel
from tapref.formats.json_text import read_json


class NoCandidates(InputError):
    """Neither candidate links nor --any-link were given."""


class UnwantedCandidates(InputError):
    """Both candidate links and --any-link were given."""


def read_instance(
    network: str, links: str | None, *, root: str | None, parallel: Parallel | None, any_link: bool
) -> Instance:
    nodes: list[str] = []
    wanted: list[str] | None = None
    if network.endswith(".json"):
        data = read_json(network)
        if not isinstance(data, dict):
            raise InputError(f"{network}: expected a JSON object")
        nodes = list(map(str, data.get("nodes", [])))
        ends = list(map(str, chain.from_iterable(data["edges"])))
        if "links" in data:
            wanted = list(map(str, chain.from_iterable(data["links"])))
        if root is None and "root" in data:
            root = str(data["root"])
    else:
        ends = _words(network)
    if links is not None:
        wanted = _words(links)
    if any_link and (wanted or links is not None):
        raise UnwantedCandidates("--any-link allows every link, so it takes no candidates")
    if not any_link and wanted is None:
        raise NoCandidates("no candidate links: give a LINKS file, or --any-link to allow every link")
    nodes = list(dict.fromkeys(chain(nodes, ends))) or [root or ""]
    index = {name: i for i, name in enumerate(nodes)}
    try:
        edges, pairs = (array("i", map(index.__getitem__, names)) for names in (ends, wanted or []))
        top = 0 if root is None else index[root]
    except KeyError as error:
        raise InputError(f"unknown node {error}") from None
    return Instance(nodes, _loopless(edges), None if any_link else _loopless(pairs), top, parallel or "keep")


def _loopless(ends: "array[int]") -> "array[int]":
    return array("i", [x for u, v in zip(ends[::2], ends[1::2], strict=True) if u != v for x in (u, v)])


def _words(path: str) -> list[str]:
    return re.sub(r"(?<!\S)#.*", "", Path(path).read_text()).split()

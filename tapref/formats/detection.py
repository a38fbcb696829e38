"""Which reader a file needs. Only that one is imported: loading them all takes longer than reading a small file."""

import re
from collections.abc import Container, Iterable
from dataclasses import replace
from itertools import chain

from tapref.formats import limits
from tapref.formats.attributes import Wanted
from tapref.formats.file import File, shown
from tapref.formats.foreign import refuse_foreign_text
from tapref.formats.listing import Listing, Sites

FORMATS = ("json", "csv", "tsv", "edgelist", "gml", "graphml", "metis")

_TABLES = ("csv", "tsv", "edgelist", "")
_SUFFIXES = {name: name for name in FORMATS} | {"tab": "tsv", "graph": "metis", "xml": "graphml", "cyjs": "json"}
_SIGNATURES = {
    "json": r'\A\s*(\{\s*("[^"\n]*"\s*:|\})|\[\s*[\[{\]])',
    "graphml": r"\A\s*<(\?xml|!--|!DOCTYPE|(\w+:)?(graphml|gexf|html|osm)\b)",
    "gml": r"(?im)^[ \t]*graph\s*\[",
}


def read_listing(file: File, known: Container[str] = ()) -> Listing:
    """What a file lists. `known` holds the network's names when the file holds links."""
    text = file.read()
    listing = _read(file, text, _format(file, text), known)
    for part in filter(None, (listing, listing.candidates)):
        _refuse_long_names(file, chain(part.names, part.labels.values(), [part.root or ""]))
    return listing


def read_sites(file: File, known: Container[str]) -> tuple[Sites, dict[str, str]]:
    """The positions in a file of their own, and the labels by name."""
    from tapref.formats.graphs.json_graph import read_json_sites
    from tapref.formats.tables.sites import read_site_table

    text = file.read()
    kind = _format(file, text)
    if kind in _TABLES:
        sites, labels = read_site_table(file, text, kind, known)
    elif kind == "json" and (mapped := read_json_sites(file, text)):
        sites, labels = mapped, {}
    else:
        graph = _read(replace(file, wanted=Wanted(positions=True)), text, kind, known)
        if not graph.sites or not graph.sites.found():
            raise file.error("it has no coordinates")
        sites, labels = graph.sites, graph.labels
    _refuse_long_names(file, labels.values())
    return sites, labels


def _read(file: File, text: str, kind: str, known: Container[str]) -> Listing:
    match kind:
        case "json":
            from tapref.formats.graphs.json_graph import read_json_graph

            return read_json_graph(file, text)
        case "gml":
            from tapref.formats.graphs.gml import read_gml

            return read_gml(file, text)
        case "graphml":
            from tapref.formats.graphs.graphml import read_graphml

            return read_graphml(file, text)
        case "metis":
            from tapref.formats.graphs.metis import read_metis

            return read_metis(file, text)
        case _:
            from tapref.formats.tables.pairs import read_table

            return read_table(file, text, kind, known)


def _refuse_long_names(file: File, names: Iterable[str]) -> None:
    longest = max(names, key=len, default="")
    if len(longest) > limits.NAME:
        raise file.error(f"the name {shown(longest)} is longer than the limit of {limits.NAME:,} characters")


def _format(file: File, text: str) -> str:
    """The format by option, else by content, else by extension; empty for a table of unknown kind."""
    if file.hints.format:
        return file.hints.format
    start = text[:10_000]
    for kind, signature in _SIGNATURES.items():
        if re.search(signature, start):
            return kind
    refuse_foreign_text(file, start)
    # An edge list's extension says nothing of its separator.
    return "" if file.suffix == "edgelist" else _SUFFIXES.get(file.suffix, "")

"""NETWORK and LINKS as one numbered instance."""

import re

from tapref._collector import collector_paused
from tapref._errors import InputError
from tapref._instance import Instance, Parallel
from tapref._wording import counted
from tapref.formats.detection import read_listing
from tapref.formats.file import File, Hints, shown
from tapref.formats.listing import Listing
from tapref.formats.matching import Directory
from tapref.formats.names import look_alikes, one_spelling
from tapref.formats.repeats import read_repeats, without_loops

_NO_HINTS = Hints()


class NoCandidates(InputError):
    """Neither candidate links nor --any-link were given."""


class UnwantedCandidates(InputError):
    """Both candidate links and --any-link were given."""


def read_instance(
    network: str,
    links: str | None = None,
    *,
    root: str | None = None,
    parallel: Parallel | None = None,
    any_link: bool = False,
    labels: bool = False,
    network_hints: Hints = _NO_HINTS,
    links_hints: Hints = _NO_HINTS,
) -> Instance:
    """Read the files at these paths, "-" being standard input.

    An InputError carries the notices so far as its `__notes__`: an assumption often explains the error.
    """
    if any_link and links is not None:
        raise UnwantedCandidates(f"--any-link allows every link, so it takes no LINKS file, but got {links}")
    if network == links == "-":
        raise InputError("only one of NETWORK and LINKS can be standard input")
    notices: list[str] = []
    network_file = File(network, "network", network_hints, notices)
    links_file = None if links is None else File(links, "links", links_hints, notices)
    try:
        with collector_paused():
            return _assemble(network_file, links_file, root, parallel, any_link, labels)
    except InputError as error:
        for notice in notices:
            error.add_note(notice)
        raise


def _assemble(
    file: File,
    links_file: File | None,
    root: str | None,
    parallel: Parallel | None,
    any_link: bool,
    labels: bool,
) -> Instance:
    network = read_listing(file)
    if labels:
        _name_by_label(network)
    _settle_names(network)
    directory = Directory(network)
    edges, parallel = read_repeats(file, without_loops(file, network.ends, "edges"), network.names, parallel)

    candidates = network.candidates
    if links_file:
        if candidates and candidates.ends:
            file.note(f"its {counted(len(candidates.ends) // 2, 'link')} ignored: LINKS holds the candidates")
        candidates = read_listing(links_file, directory)
        if candidates.candidates:
            links_file.note('its "links" are read as the candidates, and its "edges" are ignored')
            candidates = candidates.candidates
        if labels:
            _name_by_label(candidates)
    if any_link:
        if candidates and candidates.ends:
            raise UnwantedCandidates(*file.error('--any-link allows every link, so "links" must be empty').args)
        links = None
    elif candidates:
        links = without_loops(candidates.file, directory.ends(candidates), "links")
    else:
        cause = "this is a network with no candidate links: add a LINKS file, or --any-link to allow every link"
        raise NoCandidates(*file.error(cause).args)

    top = 0
    if root is not None:
        top = directory.node(root, lambda cause: InputError(f"--root: {cause}"))
    elif network.root is not None:
        top = directory.node(network.root, lambda cause: file.error(f'"root": {cause}'))
    return Instance(network.names, edges, links, top, parallel, tuple(dict.fromkeys(file.notices)), network.labels)


def _name_by_label(listing: Listing) -> None:
    if not listing.labels:
        return
    ids: dict[str, str] = {}
    for name in listing.names:
        label = listing.labels.get(name, name)
        if ids.setdefault(label, name) != name:
            raise listing.file.error(
                f"--labels needs distinct labels, but the nodes {shown(ids[label])} and {shown(name)} "
                f"share {shown(label)}"
            )
    listing.root = listing.root and listing.labels.get(listing.root, listing.root)
    listing.names, listing.labels = list(ids), {}


def _settle_names(network: Listing) -> None:
    """Refuse names that cannot be printed, join Unicode's spellings of one name, point out near misses."""
    file, names = network.file, network.names
    if not names:
        raise file.error("the network is empty: it has no node and no edge")
    joined = "".join(names)
    if not joined.isascii() and (broken := re.search(r"[\ud800-\udfff]", joined)):
        node = next(node for node, name in enumerate(names) if broken[0] in name)
        raise network.error(f"the name {shown(names[node])} holds half of a Unicode character", node)
    if "" in names:
        file.note("the empty text is read as the name of one node")
    if (spelled := one_spelling(names)) != names:
        file.note("names that differ only in how Unicode stores their accents are read as one")
        network.rename(spelled)
    if alike := look_alikes(network.names):
        file.note(f"{shown(alike[0])} and {shown(alike[1])} look alike, but are read as different nodes")

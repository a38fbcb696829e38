"""Reads networks, candidate links and certificates from files. Imports nothing from the solver.

`file` turns a path into text, a reader for each format turns the text into a `Listing`, and `assembly`
joins the listings of NETWORK and LINKS into an `Instance`.
"""

from tapref.formats.assembly import NoCandidates, UnwantedCandidates, read_instance
from tapref.formats.detection import FORMATS
from tapref.formats.file import Hints
from tapref.formats.json_text import read_json

__all__ = ["FORMATS", "Hints", "NoCandidates", "UnwantedCandidates", "read_instance", "read_json"]

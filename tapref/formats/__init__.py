"""Reads networks, candidate links and certificates from files. Imports nothing from the solver."""

from tapref.formats.assembly import NoCandidates, UnwantedCandidates, read_instance
from tapref.formats.json_text import read_json

__all__ = ["NoCandidates", "UnwantedCandidates", "read_instance", "read_json"]

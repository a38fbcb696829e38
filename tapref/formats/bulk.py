"""Numbering millions of names with numpy. A dict does the same, but waits for memory at every look-up."""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

_LONGEST = 64  # bytes; each eight cost a pass
_MIX = np.uint64(0x9E3779B97F4A7C15)
_LOW_BYTES = np.array([256**size - 1 for size in range(9)], np.uint64)


def number_by_sorting(packs: Sequence[str]) -> tuple[list[str], array[int]] | None:
    """The same as `number_packed`, or None if a name is too long or two names share a hash."""
    data = "\0".join([*packs, "\0" * _LONGEST]).encode(errors="surrogatepass")
    stops = np.flatnonzero(np.frombuffer(data, np.uint8)[:-_LONGEST] == 0).astype(np.intc)
    sizes = np.diff(stops, prepend=np.intc(-1)) - 1
    starts = stops - sizes
    if sizes.max() > _LONGEST:
        return None

    hashes = np.zeros(len(starts), np.uint64)
    for word in _words(data, starts, sizes):
        hashes ^= hashes >> 29
        hashes *= _MIX
        hashes += word
    first = _first_equal(hashes)
    if any((word != word[first]).any() for word in _words(data, starts, sizes)):
        return None

    is_first = first == np.arange(len(first), dtype=np.intc)
    spans = map(slice, starts[is_first].tolist(), stops[is_first].tolist())
    names = b"\0".join(map(data.__getitem__, spans)).decode(errors="surrogatepass").split("\0")
    positions = np.cumsum(is_first, dtype=np.intc)[first] - 1
    return names, array("i", positions.tobytes())


def _words(data: bytes, starts: NDArray[np.intc], sizes: NDArray[np.intc]) -> Iterator[NDArray[np.uint64]]:
    """The first eight bytes of every name, then the next eight, and so on, padded with zeros."""
    from_each_byte: NDArray[np.uint64] = np.ndarray(len(data) - 7, "<u8", data, strides=(1,))
    for offset in range(0, sizes.max(), 8):
        word = from_each_byte[starts + offset]
        word &= _LOW_BYTES[np.clip(sizes - offset, 0, 8)]
        yield word


def _first_equal(values: NDArray[np.uint64]) -> NDArray[np.intc]:
    """For each value, the index of its first occurrence."""
    order = np.argsort(values).astype(np.intc)
    ordered = values[order]
    runs = np.flatnonzero(np.concatenate(([True], ordered[1:] != ordered[:-1])))
    first = np.empty_like(order)
    first[order] = np.repeat(np.minimum.reduceat(order, runs), np.diff(runs, append=len(order)))
    return first

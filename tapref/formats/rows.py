"""A table's text as rows of cells: the separator, quotes and comments."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass
from io import StringIO
from itertools import chain, islice

from tapref.formats import limits
from tapref.formats.file import File, line_at, shown
from tapref.formats.header_words import named_ends
from tapref.formats.listing import NUMBER

Row = list[str]
SPACES = " "
SAMPLE = 100  # rows from which the layout is judged

# The patterns start with a plain character, which lets `re` search at the speed of `str.find`.
_WORD_COMMENT = re.compile(r"#(?<!\S#).*")
_PERCENT_COMMENT = re.compile(r"%(?<![^\n]%).*")
_ATTRIBUTES = re.compile(r"""\{(?<=[ \t]\{)(?=['"}]).*""")  # as networkx writes them
_INNER_SPACE = re.compile(r" (?<=\S ) *+\S")
_WORD = re.compile(r'"((?:[^"]|"")*+)"(?!\S)|(#.*)|(\S+)')


@dataclass
class Rows:
    """Iterates over all rows, empty ones too. A comment is an empty row."""

    file: File
    text: str
    separator: str

    def __post_init__(self) -> None:
        text, separator = self.text, re.escape(self.separator)
        if self.separator == SPACES:
            text = _ATTRIBUTES.sub("", _PERCENT_COMMENT.sub("", text))
            self.text = text if '"' in text else _WORD_COMMENT.sub("", text)
            return
        # "#1,#2" is a pair of names; "# one, two" and "#note" are comments.
        text = re.sub(rf"#(?<![^\n]#)(?:[ #].*|[^\n{separator}]*+(?![^\n]))", "", text)
        text = re.sub(rf"%(?<![^\n]%)(?:[ %].*|[^\n{separator}]*+(?![^\n]))", "", text)
        # The csv module refuses a space after a closing quote. In a formula it may be part of a name.
        self.text = text if '"=' in text else re.sub(rf'" ++(?![^\n{separator}])', '"', text)

    def __iter__(self) -> Iterator[Row]:
        lines = chain.from_iterable(map(StringIO, self._blocks()))
        if self.separator != SPACES:
            return csv.reader(lines, delimiter=self.separator, skipinitialspace=True, strict=True)
        return map(_quoted_words if '"' in self.text else str.split, lines)

    def numbered(self) -> Iterator[tuple[int, Row]]:
        """The rows that are not blank, trimmed, each with its line. Slower than plain iteration."""
        line = 1
        try:
            for row in self:
                if any(cells := [cell.strip() for cell in row]):
                    yield line, cells
                line += height(row)
        except csv.Error as error:
            cause = f"cannot read this row ({error}). Is a quote left open, or not doubled inside quotes?"
            raise self.file.error(cause, line) from None

    def _blocks(self) -> Iterator[str]:
        start = 0
        while start < len(self.text):
            end = self.text.rfind("\n", start, start + limits.LINE + 1) + 1
            if not end and len(self.text) - start > limits.LINE:
                cause = f"longer than the limit of {limits.LINE:,} characters"
                raise self.file.error(cause, line_at(self.text, start))
            end = end or len(self.text)
            yield self.text[start:end]
            start = end


def height(row: Row) -> int:
    """The lines that a row takes: a quoted cell may hold line breaks."""
    return 1 + "".join(row).count("\n")


def split_rows(file: File, text: str, kind: str) -> Rows:
    """`kind` is the format by option or extension, or empty."""
    if stated := re.match(r'"?sep=([^\w\s"]|\t)"?[,;\t]*\n', text):  # Excel's convention
        return Rows(file, text[stated.end() - 1 :], stated[1])
    if file.hints.format in ("tsv", "edgelist"):
        return Rows(file, text, "\t" if kind == "tsv" else SPACES)
    return Rows(file, text, _separator(file, text, kind))


def _separator(file: File, text: str, kind: str) -> str:
    found = islice(re.finditer(r"(?m)^(?![#%][ #%\n])[ \t]*+\S.{0,10000}", text), SAMPLE)
    lines = [_ATTRIBUTES.sub("", line[0]) for line in found]
    # Without an extension to say otherwise, what follows a # may be a comment with commas in it.
    bare = [
        line for line in (_WORD_COMMENT.sub("", line) for line in lines) if line.strip() and line[0] != "%"
    ]
    spaced = [_quoted_words(line) for line in bare]
    if (
        not kind
        and _fit_an_edge_list(spaced)
        and not any(re.search("[,;|]", row[0] + row[1]) for row in spaced)
    ):
        return "\t" if _tabs_matter(text, bare) else SPACES

    split = {
        mark: [next(csv.reader([line], delimiter=mark, skipinitialspace=True)) for line in lines]
        for mark in "\t;,|"
    }
    counts = {mark: sum(sum(map(bool, row)) > 1 for row in rows) for mark, rows in split.items()}
    for mark, rows in split.items():
        if any(ends.sure or row is rows[0] for row in rows for ends in named_ends(row)):
            return mark
    best, *rivals = (mark for mark in counts if counts[mark] == max(counts.values()))
    if 2 * counts[best] < len(bare) or not counts[best]:
        if kind and counts[best]:
            return best
        if kind and lines:
            file.note("no comma, semicolon or tab separates the cells, so they are split at spaces")
        return SPACES
    if best != "\t" and not kind and _fit_an_edge_list(spaced):
        if counts[best] < len(bare):
            return SPACES
        raise file.error(
            f"both spaces and {best!r} could separate the names in {shown(bare[0])}: pass "
            f"{file.option('format', 'edgelist')} for spaces, or {file.option('format', 'csv')}"
        )
    if rivals and best != "\t":
        file.note(
            f"cells are split at {best!r}, not at {rivals[0]!r}; a first line sep={rivals[0]} changes that"
        )
    return best


def _tabs_matter(text: str, lines: list[str]) -> bool:
    """Whether every line has a tab, and splitting at all whitespace would break a name or lose a cell."""
    tabs = {line.strip(" ").count("\t") for line in lines}
    if not lines or not all("\t" in line.strip() for line in lines):
        return False
    if len(tabs) == 1 and any("\t\t" in line for line in lines):
        return True
    return _INNER_SPACE.search(_WORD_COMMENT.sub("", _PERCENT_COMMENT.sub("", text))) is not None


def _fit_an_edge_list(rows: list[Row]) -> bool:
    return all(
        len(row) == len(rows[0]) > 1
        and all(word == word.strip(",;|") for word in row)
        and all(map(NUMBER.fullmatch, row[2:]))
        for row in rows
    )


def _quoted_words(line: str) -> Row:
    return [word or quoted.replace('""', '"') for quoted, comment, word in _WORD.findall(line) if not comment]

"""Where a table's pairs stand: below which title and header, and in which two columns."""

import re
from collections.abc import Container
from dataclasses import dataclass
from itertools import islice

from tapref.formats.file import counted, shown
from tapref.formats.header_words import named_ends, words
from tapref.formats.listing import COST, NUMBER, note_dropped
from tapref.formats.rows import SAMPLE, SPACES, Row, Rows

Columns = tuple[int, int]
Sample = list[tuple[int, Row]]  # rows with their lines


@dataclass(frozen=True)
class Layout:
    start: int  # the line from which rows hold pairs
    columns: Columns
    width: int  # of the header, or of the first pair's row
    header: Row | None


def find_layout(rows: Rows, original: str, known: Container[str]) -> Layout:
    """`original` is the text with its comments. `known` holds the network's names if the rows are links."""
    file = rows.file
    sample = list(islice(rows.numbered(), SAMPLE))
    if not sample:
        return Layout(1, (0, 1), 2, None)
    stated = file.hints.columns
    if stated and not all(map(_is_position, stated)):
        at, columns = _stated_header(rows, sample, stated)
        headed = True
    elif file.hints.header is not False and (usual := _usual_header(rows, sample, known)):
        at, columns = usual
        headed = True
    else:
        at = _below_titles(sample)
        filled = sorted({column for _, row in sample[at:] for column, cell in enumerate(row) if cell})
        columns = (filled[0], filled[1]) if len(filled) > 1 else (0, 1)
        columns = _positions(stated) or _commented_header(rows, original, *sample[at]) or columns
        headed = file.hints.header or (
            file.hints.header is None and _unusual_header(rows, sample[at:], columns, known)
        )
        if not stated:
            _refuse_other_columns(rows, sample[at:], columns, headed)
    columns = _positions(stated) or columns
    line, top = sample[at]
    if at:
        file.note(f"title skipped: {counted(at, 'row')}, from {_shown_row(rows, sample[0][1])}", sample[0][0])
    others = [cell for column, cell in enumerate(top) if cell and column not in columns]
    if headed:
        u, v = (shown(_cell(top, column)) for column in columns)
        file.note(f"header skipped; the ends are in the columns {u} and {v}", line)
        note_dropped(file, False, others)
        if others := [cell for cell in others if not COST.search(cell)]:
            file.note(f"other columns ignored: {shown(', '.join(others))}")
        return Layout(line + 1, columns, len(top), top)
    if others:
        file.note(
            f"the ends are in columns {columns[0] + 1} and {columns[1] + 1}; "
            "costs and other columns are ignored: tapref counts links"
        )
    return Layout(line, columns, len(top), None)


def _stated_header(rows: Rows, sample: Sample, names: tuple[str, str]) -> tuple[int, Columns]:
    u, v = (name.casefold() for name in names)
    for at, (line, row) in enumerate(sample):
        cells = [cell.casefold() for cell in row]
        if u in cells and v in cells:
            if cells.count(u) + cells.count(v) > 2:
                raise rows.file.error("a name given to --columns heads two columns: give positions", line)
            return at, (cells.index(u), cells.index(v))
    line, row = sample[_below_titles(sample)]
    cause = f"no columns {shown(names[0])} and {shown(names[1])} in the header {_shown_row(rows, row)}"
    raise rows.file.error(cause, line)


def _usual_header(rows: Rows, sample: Sample, known: Container[str]) -> tuple[int, Columns] | None:
    """The first row that names two columns as ends, unless those names are nodes."""
    file, first = rows.file, _below_titles(sample)
    for at, (line, row) in enumerate(sample):
        found = named_ends(row)
        # A title such as "Links from Oslo to Bergen" has more words than the rows have.
        if not found or (rows.separator == SPACES and len(row) > len(sample[-1][1])):
            continue
        columns, sure = found[0]
        names = [row[column] for column in columns]
        below = sample[at + 1 :]
        # Rows above a header are titles, which share no name with the pairs.
        above = [_cell(row, column) for _, row in sample[first:at] for column in columns]
        joined = at > first and (any(name in known for name in above) or _recur(rows, above, line, columns))
        if not sure:
            nodes = any(name in known for name in names) or _recur(rows, names, line, columns)
            alone = not below and file.role == "network"
            if joined or (not file.hints.header and (nodes or alone or _alike(names, below, known))):
                return None
        elif joined or (not file.hints.header and _recur(rows, names, line, columns)):
            advice = (
                "delete it if it is a header"
                if joined
                else f"pass {file.option('header', 'yes')} for a header"
            )
            raise file.error(
                f"{_shown_row(rows, row)} looks like a header, but "
                f"{'pairs stand above it' if joined else 'its names occur again below'}: "
                f"{advice}, or pass {file.option('header', 'no')} for a pair of nodes",
                line,
            )
        if len(found) > 1 and not file.hints.columns:
            choices = " or ".join(file.option("columns", f"{u + 1},{v + 1}") for (u, v), _ in found[:3])
            raise file.error(
                f"{_shown_row(rows, row)} has several pairs of end columns: pass {choices}", line
            )
        return at, columns
    return None


def _alike(names: list[str], below: Sample, known: Container[str]) -> bool:
    """Whether a network's names go on in the same style, as node3 does after node1 and node2."""

    def style(name: str) -> str:
        return re.sub(r"(?<![A-Za-z])[A-Za-z]$", "A", re.sub(r"\d+$", "0", name))

    styles = {style(name) for name in names if len(words(name)) > 1}
    return not known and any(style(cell) in styles for _, row in below for cell in row)


def _unusual_header(rows: Rows, sample: Sample, columns: Columns, known: Container[str]) -> bool:
    """Whether the first row has words above numbers, and names that occur nowhere else."""
    (line, top), *below = sample
    names = [_cell(top, column) for column in columns]
    if not below or any(name in known or NUMBER.fullmatch(name) for name in names):
        return False
    return any(
        cell and not NUMBER.fullmatch(cell) and all(NUMBER.fullmatch(_cell(row, column)) for _, row in below)
        for column, cell in enumerate(top)
    ) and not _recur(rows, names, line, columns)


def _commented_header(rows: Rows, original: str, line: int, row: Row) -> Columns | None:
    """The end columns as named by a comment just above the first pair, such as "# id,from,to"."""
    comment = original[: 2**20].split("\n")[line - 2 : line - 1]
    if not comment or not comment[0].startswith(("#", "%")):
        return None
    cells = comment[0].lstrip("#% ").split(None if rows.separator == SPACES else rows.separator)
    found = named_ends(cells)
    return found[0].columns if len(cells) == len(row) and len(found) == 1 else None


def _refuse_other_columns(rows: Rows, sample: Sample, columns: Columns, headed: bool) -> None:
    """Stop where no column is named as an end, and the first two may be the wrong ones."""
    file, (line, top) = rows.file, sample[0]
    others = [column for column, cell in enumerate(top) if cell and column not in columns]
    if not others or columns != tuple(column for column, cell in enumerate(top) if cell)[:2]:
        return
    advice = f"Name the two columns that hold the ends, as in {file.option('columns', '1,2')}"
    texts = {
        cell for _, row in sample for column in others if not NUMBER.fullmatch(cell := _cell(row, column))
    }
    if headed:
        if all(COST.search(top[column]) for column in others):
            return
        cause = "does not say which columns hold the ends"
    elif (
        len(sample) == len(top)
        and not texts
        and all(re.fullmatch(r"[0.]+", _cell(row, at)) for at, (_, row) in enumerate(sample))
    ):
        cause, advice = (
            "starts what looks like an adjacency matrix, which is not read",
            f"List one pair a row. {advice}",
        )
    elif re.fullmatch(r"[-<>=:|,;–—→↔]+", top[columns[1]]):
        cause = f"has {shown(top[columns[1]])} where a name should be"
    elif rows.separator == SPACES and texts - {""}:
        cause, advice = (
            "has more than two words",
            f"Quote names with spaces, or separate names by tabs. {advice}",
        )
    elif (texts - {""}) & {_cell(row, column) for _, row in sample for column in columns}:
        cause = "starts a table with names in more than two columns"
    else:
        return
    raise file.error(f"{_shown_row(rows, top)} {cause}. {advice}", line)


def _below_titles(sample: Sample) -> int:
    """The first row that is not a title: a lone cell that is a phrase, or has an empty row below it."""
    for at, (line, row) in enumerate(sample[:-1]):
        cells = list(filter(None, row))
        header_follows = any(ends.sure for ends in named_ends(sample[at + 1][1]))
        if len(cells) > 1 or not (" " in cells[0] or sample[at + 1][0] > line + 1 or header_follows):
            return at
        if any(cells[0] in later for _, later in sample[at + 1 :]):
            return at
    return len(sample) - 1


def _recur(rows: Rows, names: list[str], line: int, columns: Columns) -> bool:
    """Whether one of `names` is an end in a row below `line`."""
    # Searching the text first spares a pass over the rows for nearly every real header.
    wanted = {name for name in names if name and ('"' in name or _occurs_twice(name, rows.text))}
    return bool(wanted) and any(
        at > line and _cell(row, column) in wanted for at, row in rows.numbered() for column in columns
    )


def _occurs_twice(name: str, text: str) -> bool:
    word = re.escape(name)
    return len(list(islice(re.finditer(rf"{word}(?<!\w{word})(?!\w)", text), 2))) == 2


def _is_position(column: str) -> bool:
    return re.fullmatch(r"[1-9][0-9]{0,5}", column) is not None


def _positions(stated: tuple[str, str] | None) -> Columns | None:
    return (int(stated[0]) - 1, int(stated[1]) - 1) if stated and all(map(_is_position, stated)) else None


def _cell(row: Row, column: int) -> str:
    return row[column] if column < len(row) else ""


def _shown_row(rows: Rows, row: Row) -> str:
    return shown(rows.separator.join(row))

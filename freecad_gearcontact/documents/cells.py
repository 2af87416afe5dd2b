"""A file of text as rows of cells, whatever separates them."""

import csv
import re
from dataclasses import dataclass, field
from pathlib import Path

from ..core.errors import GearContactError
from .text import read_text

_NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?", re.IGNORECASE | re.ASCII)
# A row that starts with a spreadsheet's error, such as #N/A or #DIV/0!, is faulty data.
_COMMENT = re.compile(r"\s*#(?!N/A|[A-Z/0]+[!?])[#\s]*")
# Between spaces, a unit stays with its word: "gap (µm)", "gap in µm", "gap / µm".
_SPACED_CELL = re.compile(r"\S+(?:\s+(?:[(\[][^()\[\]]*[)\]]|(?:in|/)\s+\S+))*")
_PACKED = "PK\x03\x04"  # how a workbook or a FreeCAD document starts
_MOST_LINES = 50_000  # the longest table, of ratios, has 20,000 rows
_LONGEST_LINE = 10_000

Row = tuple[int, list[str]]  # a line's number, and its cells


@dataclass(frozen=True)
class Cells:
    source: str  # for messages
    rows: list[Row]  # those that hold anything
    comments: list[Row] = field(default_factory=list)
    spaced: bool = False  # nothing but spaces separates the columns, so a phrase is several cells


def read_cells(path: Path) -> Cells:
    """Split by the separator that yields most data."""
    source = f'"{path}"'
    text = read_text(path, words_matter=False)
    if text.startswith(_PACKED):
        raise GearContactError(f"{source} is no table of text. Export its spreadsheet as CSV.")
    every = text.replace("\u2212", "-").splitlines()
    if len(every) > _MOST_LINES or max(map(len, every), default=0) > _LONGEST_LINE:
        raise GearContactError(
            f"{source} has over {_MOST_LINES:,} lines, or a line of over {_LONGEST_LINE:,} characters. Save only "
            "the table's rows and columns, as CSV."
        )
    lines = [(number, line) for number, line in enumerate(every, start=1) if not _COMMENT.match(line)]
    comments = [(number, line[mark.end() :]) for number, line in enumerate(every, 1) if (mark := _COMMENT.match(line))]
    try:
        separator = max(";\t|, ", key=lambda each: sum(is_data(cells) for _, cells in _split(lines, each)))
        return Cells(source, _split(lines, separator), _split(comments, separator), separator == " ")
    except csv.Error as error:
        raise GearContactError(f"{source} is not a table of text ({error}). Save it as CSV.") from None


def number_in(cell: str) -> float | None:
    return float(cell.replace(",", ".")) if _NUMBER.fullmatch(cell) else None


def is_data(cells: list[str]) -> bool:
    return sum(_NUMBER.fullmatch(cell) is not None for cell in cells) >= 2


def _split(lines: list[tuple[int, str]], separator: str) -> list[Row]:
    rows = []
    for number, line in lines:
        cells = (
            _SPACED_CELL.findall(line)
            if separator == " "
            else [cell.strip() for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True))]
        )
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append((number, cells))
    return rows

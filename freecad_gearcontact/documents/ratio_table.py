"""A table of angles and ratios, from a CSV file or from a spreadsheet in an open FreeCAD document."""

import math
import os
import re
from typing import Any

from ..core.errors import GearContactError
from ..core.noncircular.laws import RatioTable
from ..core.validation import as_path, shown
from .cells import Cells, read_cells
from .table import Columns, Layout, read_columns
from .units import words

SHEET = "Spreadsheet::Sheet"
_LAYOUT = Layout(
    frozenset({"angle", "angles", "phi", "φ"}),
    frozenset({"ratio", "ratios", "i"}),
    "ratios",
    "the pinion's angle in degrees and the ratio",
)
_RADIANS = frozenset({"rad", "radian", "radians"})
_DEGREES = frozenset({"deg", "degree", "degrees"})
_CELL = re.compile(r"([A-Z]{1,2})(\d+)")


def read_ratio_table(source: Any) -> RatioTable:
    if getattr(source, "TypeId", None) == SHEET:
        return _table(_sheet_cells(source))
    if not isinstance(source, str | os.PathLike):
        raise GearContactError(f"Cannot read ratios from {shown(source)}. Give a CSV file's path or a spreadsheet.")
    return _table(read_cells(as_path(source)))


def _table(table: Cells) -> RatioTable:
    columns = read_columns(table, _LAYOUT)
    unit = math.degrees(1) if _in_radians(columns) else 1
    try:
        return RatioTable([(angle * unit, ratio) for _, angle, ratio in columns.rows])
    except GearContactError as error:
        raise GearContactError(f"{table.source}: {error}") from None


def _in_radians(columns: Columns) -> bool:
    """A wrong unit cannot pass: the rows would not cover one turn."""
    if stated := (_RADIANS | _DEGREES).intersection(words(columns.titles[0])):
        return stated <= _RADIANS
    angles = [angle for _, angle, _ in columns.rows]
    return max(angles) - min(angles) < 2 * math.tau and not _RADIANS.isdisjoint(words(" ".join(columns.notes)))


def _sheet_cells(sheet: Any) -> Cells:
    """The values that FreeCAD has computed, which it keeps as properties named after their cells."""
    title = f'The spreadsheet "{sheet.Label}"'
    if "Touched" in sheet.State or "Invalid" in sheet.State:
        raise GearContactError(f"{title} has changed or has a faulty cell. Mend it and recompute the document.")
    cells = {
        (int(match[2]), match[1].rjust(2)): getattr(sheet, name)
        for name in sheet.PropertiesList
        if (match := _CELL.fullmatch(name))
    }
    columns = sorted({column for _, column in cells})
    rows = [
        (line, [_text(cells.get((line, column), "")) for column in columns])
        for line in sorted({line for line, _ in cells})
    ]
    return Cells(title, [(line, texts) for line, texts in rows if any(texts) and not texts[0].startswith("#")])


def _text(value: Any) -> str:
    """An angle counts in degrees. Any other unit stays in the text, which is then no number."""
    if hasattr(value, "Unit") and value.Unit.Type in ("Angle", ""):
        value = value.Value
    return str(value).strip()

"""A table of tooth-pair gaps, from a CSV file."""

from pathlib import Path

from ..core.errors import GearContactError
from ..core.precessing.drive import GapTable
from ..core.validation import shown
from .cells import read_cells
from .table import Columns, Layout, bad_row, read_columns
from .units import LENGTH_UNITS, mentioned_units, stated_unit

_LAYOUT = Layout(
    frozenset({"pair", "pairs", "j"}), frozenset({"gap", "gaps"}), "gaps", "a pair's whole number and its gap in mm"
)
_REMEDY = 'Head the columns "pair" and "gap (mm)", "gap (um)" or "gap (in)".'


def read_gap_table(path: Path) -> GapTable:
    """Two columns, the pair's number and its gap. A heading with "pair" and "gap" allows others beside them."""
    table = read_cells(path)
    columns = read_columns(table, _LAYOUT)
    unit = _unit(columns, table.source)
    gaps: dict[int, float] = {}
    for row, pair, gap in columns.rows:
        if pair % 1:
            raise bad_row(table.source, row, _LAYOUT)
        if int(pair) in gaps:
            raise GearContactError(
                f"{table.source}, line {row[0]}: pair {pair:g} is listed twice. Keep one row for it."
            )
        gaps[int(pair)] = gap * unit
    try:
        return GapTable(gaps)
    except GearContactError as error:
        raise GearContactError(f"{table.source}: {error}") from None


def _unit(columns: Columns, source: str) -> float:
    """In mm. The gaps are in mm only if nothing in the file suggests otherwise."""
    if stated := stated_unit(columns.titles[1], _LAYOUT.value_words):
        if stated not in LENGTH_UNITS:
            raise GearContactError(f"{source} gives its gaps in {shown(stated)}, which is no known unit. {_REMEDY}")
        return LENGTH_UNITS[stated]
    for unit in mentioned_units(columns.notes):
        if LENGTH_UNITS.get(unit) != 1:
            raise GearContactError(f"{source} mentions {shown(unit)}, but has no unit over its gaps. {_REMEDY}")
    return 1.0

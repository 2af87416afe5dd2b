"""A basic rack from a CSV file of points, or from its entry in a JSON case."""

from pathlib import Path
from typing import Any

from ..core.errors import GearContactError
from ..core.geometry.basic_rack import BasicRack
from .case_keys import checked, field_names
from .cells import read_cells
from .table import Layout, read_columns
from .units import LENGTH_UNITS, mentioned_units, stated_unit, words

_LAYOUT = Layout(
    frozenset({"height", "heights"}),
    frozenset({"offset", "offsets"}),
    "points",
    "a point's height and its offset, in modules",
)
_MODULES = frozenset({"module", "modules", "m", "mn"})  # "m" is the module's symbol here, not the meter's


def read_rack_table(path: Path) -> BasicRack:
    table = read_cells(path)
    columns = read_columns(table, _LAYOUT)
    stated = [stated_unit(title, _LAYOUT.key_words | _LAYOUT.value_words) for title in columns.titles]
    in_modules = all(_MODULES.intersection(words(unit)) for unit in stated)
    units = [*(unit for unit in stated if unit in LENGTH_UNITS), *mentioned_units(columns.notes)]
    if not in_modules and (unit := next((unit for unit in units if unit not in _MODULES), None)):
        raise GearContactError(
            f"{table.source} seems to be in {unit}, but a basic rack is given in modules. Divide both columns by the "
            'module, and head them "height (modules)" and "offset (modules)".'
        )
    try:
        return BasicRack(points=tuple((height, offset) for _, height, offset in columns.rows))
    except GearContactError as error:
        raise GearContactError(f"{table.source}: {error}") from None


def rack_of_case(data: Any, folder: Path) -> BasicRack:
    """A shape's name, rows of points, or an object with the fields of a rack, whose points may be a file's name."""
    if isinstance(data, str | list):
        data = {"shape" if isinstance(data, str) else "points": data}
    checked(data, "the basic rack", field_names(BasicRack), ())
    if isinstance(data.get("points"), str):
        data = {**data, "points": read_rack_table(folder / data["points"]).points}
    return BasicRack(**data)

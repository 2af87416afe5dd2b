"""The gears of a document as plain text."""

from collections.abc import Mapping, Sequence
from typing import Any

from .console import table_text
from .content import Table
from .plain_text import printable

_COLUMNS = {
    "label": "Label",
    "name": "Name",
    "kind": "Kind",
    "teeth": "Teeth",
    "module": "Normal module (mm)",
    "face_width": "Face (mm)",
    "helix_angle": "Helix (°)",
    "profile_shift": "Shift",
}


def gear_list_text(gears: Sequence[Mapping[str, Any]], source: str) -> str:
    """A table, and under it why some cannot be analyzed."""
    if not gears:
        return f"{printable(source)} holds no gear feature."
    rows = [[*(gear.get(key) for key in _COLUMNS), _center(gear.get("position"))] for gear in gears]
    reasons = dict.fromkeys(printable(gear["reason"]) for gear in gears if not gear["supported"])
    return "\n\n".join([table_text(Table("Gears", [*_COLUMNS.values(), "Center (mm)"], rows)), *reasons])


def _center(position: list[float] | None) -> str:
    return "–" if position is None else ", ".join(f"{round(part, 3) + 0.0:g}" for part in position)

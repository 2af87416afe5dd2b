"""The user's own materials: a file in the configuration folder, and the copy that a stored analysis keeps."""

import json
import os
import sys
from dataclasses import asdict
from pathlib import Path

from ..core.errors import GearContactError
from ..core.materials import MATERIALS, Material, material_of
from .json_input import parse_json
from .text import read_text, unreadable


def materials_file() -> Path:
    """The same inside FreeCAD and outside it."""
    folder = os.environ.get("XDG_CONFIG_HOME") or os.environ.get("APPDATA")
    usual = "~/Library/Application Support" if sys.platform == "darwin" else "~/.config"
    return Path(folder or usual).expanduser() / "gearcontact" / "materials.json"


def all_materials() -> dict[str, Material]:
    """The library's and the file's."""
    path, library = materials_file(), dict(MATERIALS)
    try:
        if not path.is_file():
            return library
    except OSError as error:
        raise unreadable(path, error) from None
    entries = parse_json(read_text(path, words_matter=True), f'"{path}"')
    if not isinstance(entries, list) or not all(isinstance(entry, dict) and "name" in entry for entry in entries):
        raise GearContactError(f'"{path}" must hold a list of materials in brackets, each an object with a name.')
    for entry in entries:
        try:
            material = material_of(entry, library)
        except GearContactError as error:
            raise GearContactError(f'"{path}": {error}') from None
        if material.name.casefold() in map(str.casefold, library):
            raise GearContactError(f'"{path}" holds the material "{material.name}" twice. Keep one.')
        library[material.name] = material
    return library


def find_material(given: object) -> Material:
    """The file is read only for what the library lacks, so a fault in it stops nothing else."""
    try:
        return material_of(given)
    except GearContactError:
        library = all_materials()
    return material_of(given, library)


def to_stored(material: Material) -> str:
    """Empty for one of the library."""
    return "" if material.name in MATERIALS else json.dumps(asdict(material))


def from_stored(name: str, copy: str) -> Material:
    """The copy counts for as long as the name is its own."""
    if copy:
        material = material_of(parse_json(copy, f'The stored copy of the material "{name}"'))
        if material.name.casefold() == name.strip().casefold():
            return material
    return find_material(name)

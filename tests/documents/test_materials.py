"""The material library, and users' own materials."""

import json

import pytest

import freecad_gearcontact as gc
from freecad_gearcontact.cli.main import main
from freecad_gearcontact.core.materials import MATERIALS
from freecad_gearcontact.documents.user_materials import find_material, from_stored, materials_file, to_stored

from ..support import EXAMPLES, ROOT, mesh, pair

RESIN = {"name": "Resin", "based_on": "PLA", "youngs_modulus": 2200, "yield_strength": 40}


@pytest.fixture
def own_file(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path))
    materials_file().parent.mkdir()
    return materials_file()


def test_a_material_brings_the_constants_that_are_not_given():
    gear = gc.Gear(20, 2, 10, material="pla", poisson_ratio=0.4)
    assert (gear.material, gear.youngs_modulus, gear.poisson_ratio, gear.density) == ("PLA", 3640, 0.4, 1240)


def test_the_manual_lists_every_material_with_its_values():
    rows = (ROOT / "docs" / "materials.md").read_text(encoding="utf-8").splitlines()
    for name, material in MATERIALS.items():
        (row,) = (row for row in rows if row.startswith(f"| `{name}` |"))
        numbers = [value for value in vars(material).values() if isinstance(value, float)]
        assert material.source
        assert all(f"| {number:g} |" in row for number in numbers), name


def test_ones_own_material_from_python_a_case_and_the_file(own_file, tmp_path, capsys):
    expected = mesh(pair(), 1, wheel_material=RESIN).rating.wheel
    assert (expected.material, expected.root_strength) == ("Resin", 40)
    gears = [{"teeth": teeth, "module": 2, "face_width": 20} for teeth in (20, 40)]
    case = tmp_path / "case.json"
    own_file.write_text(json.dumps([RESIN]))
    for material in (RESIN, "resin"):
        case.write_text(json.dumps({"pinion": gears[0], "wheel": {**gears[1], "material": material}, "torque": 1}))
        assert gc.analyze_file(case).meshes[0].rating.wheel == expected
    flags = ["--torque", "1", "--pinion-material", "Resin", "--factors", "K_v=1.2", "--json"]
    assert main(["analyze", str(EXAMPLES / "fzg-c.json"), *flags]) == 0
    (found,) = json.loads(capsys.readouterr().out)["meshes"]
    assert found["pinion"]["youngs_modulus"] == found["pinion"]["material"]["youngs_modulus"] == 2200
    assert found["rating"]["factors"]["dynamic"] == {"symbol": "K_v", "value": 1.2, "source": "given"}


def test_the_file_is_read_as_a_case_is(own_file):
    own_file.write_text(json.dumps([{key.upper(): value for key, value in RESIN.items()}]), encoding="utf-16")
    assert find_material("Resin") == find_material(RESIN)


def test_a_stored_copy_needs_no_file_and_counts_only_under_its_name(own_file):
    material = find_material(RESIN)
    assert from_stored("Resin", to_stored(material)) == material
    assert from_stored("ABS", to_stored(material)) == MATERIALS["ABS"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[{", "not valid JSON"),
        ('{"name": "Resin"}', "a list"),
        ('[{"name": "Resin"}]', "lacks youngs_modulus"),
        ('[{"name": "pla", "based_on": "ABS"}]', "a name that the library does not have"),
        ('[{"name": "Resin", "based_on": "ABS", "yield": 3}]', "unknown key"),
        ('[{"name": "Resin", "based_on": "ABS", "density": "high"}]', "not a number"),
        (json.dumps([RESIN, RESIN]), "twice"),
        ('[{"name": "Resin", "based_on": "ABS", "density": 900, "density": 1100}]', '"density" stands twice'),
        ('[{"name": "Resin", "based_on": "ABS", "density": 900, "Density": 1100}]', '"Density" stands twice'),
    ],
)
def test_a_faulty_file_is_named_and_stops_only_its_own_materials(own_file, text, message):
    own_file.write_text(text)
    assert find_material("PLA") == MATERIALS["PLA"]
    with pytest.raises(gc.GearContactError, match=rf"materials\.json.*{message}"):
        find_material("Resin")

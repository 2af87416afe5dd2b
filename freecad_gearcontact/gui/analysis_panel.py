"""The task panel of an analysis. It previews results on its own, and changes the document only on OK."""

from collections.abc import Mapping
from typing import Any

from ..core.analysis import MeshResult
from ..core.contact.pitch_point import METHOD_TITLES
from ..core.units import MICRONS
from ..documents.live_source import read_graph
from ..documents.model_analysis import ModelAnalysis
from ..documents.model_gears import ModelGear
from ..documents.pairing import place, smaller_first
from ..documents.stored import linked_gears, stored_settings
from ..features.evaluation import evaluate, read_gears, try_pair
from ..reports.content import Cell
from ..reports.load_sharing import root_stress_rows
from ..reports.rating import rating_rows
from . import echo, preferences
from .panel import FIRST_TORQUE, Panel
from .settings_form import SettingsForm
from .translation import tr
from .widgets import ResultText, combo_box, titled


class _PairPanel(Panel):
    def __init__(self, gears: tuple[ModelGear, ModelGear], start: Mapping[str, Any]) -> None:
        cone_is_drawn = any(gear.supported().gear.cone_angle for gear in gears)
        self.results = ResultText(self._preview)
        self.settings = SettingsForm(start, self.results.refresh_soon)
        self.driver = combo_box("driver", tuple(f"{gear.label} ({gear.supported().gear.teeth})" for gear in gears))
        self.driver.currentIndexChanged.connect(self.results.refresh_soon)
        self.form = [
            self.settings.load_box(self.driver),
            titled(tr("Results"), self.results),
            self.settings.strength_box(),
            self.settings.modifications_box(),
            self.settings.what_if_box(cone_is_drawn=cone_is_drawn),
            titled(tr("Warnings"), self.results.warnings),
        ]
        self.results.refresh()

    def try_out(self) -> ModelAnalysis:
        raise NotImplementedError

    def _preview(self) -> tuple[MeshResult, list[tuple[Cell, ...]]]:
        result = self.try_out().result
        limit, sharing = result.backlash.impact_limit, result.load_sharing
        return result, [
            *rating_rows(result),
            (tr("Peak pressure"), result.max_pressure, "MPa"),
            *((tr(METHOD_TITLES[name]), contact.max_pressure, "MPa") for name, contact in result.contact.items()),
            (tr("Half-width of the contact"), result.exact_patch.half_width, "mm"),
            (tr("Transmission error, peak to peak"), MICRONS * sharing.transmission_error_peak_to_peak, "µm"),
            (tr("Face load factor"), sharing.face_load_factor, ""),
            *root_stress_rows(result),
            (tr("Contact ratio"), result.geometry.transverse_contact_ratio, ""),
            (tr("Normal backlash"), result.backlash.normal, "mm"),
            (tr("Impact limit"), limit.exact if limit else None, "mm"),
        ]


class NewPanel(_PairPanel):
    def __init__(self, one: tuple[Any, str], other: tuple[Any, str]) -> None:
        """Each gear is an object, and the key of the one meant where that object shows several."""
        found = read_gears(one[0], other[0], (one[1], other[1]))[1:]
        gears = smaller_first(*found)
        place(*gears)  # refuses gears that cannot mesh, before a panel opens
        self._objects = [one, other] if gears[0] is found[0] else [other, one]
        self._start = {"torque": FIRST_TORQUE, **preferences.first_settings("pinion_material", "wheel_material")}
        super().__init__(gears, self._start)

    def _driver_first(self) -> list[Any]:
        return self._objects[:: -1 if self.driver.currentIndex() else 1]

    def _given(self) -> dict[str, Any]:
        values = {**self._start, **self.settings.changes}
        return {keyword: value for keyword, value in values.items() if value is not None}

    def try_out(self) -> ModelAnalysis:
        (pinion, wheel), keys = zip(*self._driver_first(), strict=True)
        return try_pair(*read_gears(pinion, wheel, keys), self._given())

    def command(self) -> str:
        names = [(echo.reference(obj), key) for obj, key in self._driver_first()]
        gears = ", ".join(f"({name}, {key!a})" if key else name for name, key in names)
        return f"analysis = gc.make_analysis({gears}{echo.keywords(self._given())})"


class EditPanel(_PairPanel):
    def __init__(self, obj: Any) -> None:
        self._object = obj
        graph = read_graph(obj.Document)
        node = graph.nodes[obj.Name]
        super().__init__(linked_gears(graph, node), stored_settings(node))
        self.driver.setEnabled(False)

    def try_out(self) -> ModelAnalysis:
        return evaluate(self._object, self.settings.changes)

    def command(self) -> str:
        return f"gc.update_analysis({echo.reference(self._object)}{echo.keywords(self.settings.changes)})"

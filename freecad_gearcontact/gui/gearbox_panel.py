"""The task panel of a gearbox analysis. It previews results on its own, and changes the document only on OK."""

from dataclasses import replace
from typing import Any

from PySide import QtGui

from ..core.gearbox.analysis import GearboxResult
from ..core.gearbox.parts import Arrangement
from ..core.gearbox.shafts import Member, build_train
from ..documents.layout import find_layout, nothing_in_mesh
from ..documents.live_source import read_graph
from ..features.editing import mendable_keywords
from ..features.evaluation import try_gearbox
from ..reports.content import Cell
from ..reports.gearbox import all_warnings, total_rows
from . import echo, preferences
from .member_form import MemberForm
from .panel import FIRST_TORQUE, Panel
from .power_field import PowerField
from .translation import tr
from .widgets import NumberField, ResultText, choices, combo_box, form_box, titled


class GearboxPanel(Panel):
    def __init__(self, document: Any, obj: Any = None) -> None:
        self._document, self._object = document, obj
        graph = read_graph(document)
        found = find_layout(graph)
        if not found.layout.links:
            raise nothing_in_mesh(graph, found)
        first = {"torque": FIRST_TORQUE, **preferences.first_settings("material")}
        self._start = first if obj is None else mendable_keywords(obj)
        self._values: dict[str, Any] = dict(self._start)
        train = build_train(found.layout, Arrangement())
        meshed = {part for link in train.links for part in link.parts}
        members: list[Member] = [*(part for part in found.gears if part in meshed), *train.sets]
        planets = [member.label for member in members if train.of[member].carrier]
        self.results = ResultText(self._preview)
        self._members = MemberForm(
            [member.label for member in members], planets, self._values, self.results.refresh_soon
        )
        drivers = [m.label for m in members if not (train.of[m].carrier or train.of[m].is_rack)]
        self.form = [
            self._load_box(drivers, bool(planets)),
            titled(tr("Results"), self.results),
            self._members.box,
            titled(tr("Warnings"), self.results.warnings),
        ]
        self.results.refresh()

    def try_out(self) -> Any:
        return try_gearbox(self._document, self._values)

    def command(self) -> str:
        if self._object is None:
            given = {keyword: value for keyword, value in self._values.items() if value is not None}
            return (
                f"analysis = gc.make_gearbox_analysis(App.getDocument({self._document.Name!a}){echo.keywords(given)})"
            )
        changes = {keyword: value for keyword, value in self._values.items() if value != self._start.get(keyword)}
        return f"gc.update_analysis({echo.reference(self._object)}{echo.keywords(changes)})"

    def _load_box(self, drivers: list[str], has_planets: bool) -> Any:
        box, layout = form_box(tr("Drive"))
        layout.addRow(tr("Driver"), self._choice("driver", tr("the smallest gear"), drivers))
        layout.addRow("", self._flag("reverse", tr("turns clockwise")))
        torque, speed = self._number("torque", "N·m", 1, ""), self._number("speed", "rpm", 100, tr("not given"))
        layout.addRow(tr("Torque"), torque)
        layout.addRow(tr("Speed"), speed)
        layout.addRow(tr("or power"), PowerField(torque, speed))
        layout.addRow(tr("Material"), self._choice("material", "steel", preferences.material_names()))
        layout.addRow(tr("Allowable"), self._number("allowable_contact_stress", "MPa", 50, tr("not given")))
        if has_planets:
            layout.addRow("", self._flag("floating_sun", tr("the sun floats")))
            layout.addRow("", self._flag("pins_as_modelled", tr("pins as modelled")))
        return box

    def _set(self, keyword: str, value: Any) -> None:
        self._values[keyword] = value
        self.results.refresh_soon()

    def _choice(self, keyword: str, default: str, options: list[str]) -> Any:
        start = self._values.get(keyword)
        values, texts = choices(default, options, start)
        choice = combo_box(keyword, texts)
        choice.setCurrentIndex(values.index(start))
        choice.currentIndexChanged.connect(lambda index: self._set(keyword, values[index]))
        return choice

    def _flag(self, keyword: str, text: str) -> Any:
        flag = QtGui.QCheckBox(text)
        flag.setObjectName(keyword)
        flag.setChecked(bool(self._values.get(keyword)))
        flag.toggled.connect(lambda checked: self._set(keyword, checked or None))
        return flag

    def _number(self, keyword: str, unit: str, step: float, unset: str) -> Any:
        field = NumberField(keyword, unit, step, unset)
        field.setValue(self._values.get(keyword) or 0)
        field.valueChanged.connect(lambda value: self._set(keyword, value or (None if unset else 0)))
        return field

    def _preview(self) -> tuple[GearboxResult, list[tuple[Cell, ...]]]:
        analysis = self.try_out()
        result, meshes = analysis.result, [mesh.result for mesh in analysis.meshes]
        ranked = [meshes[index] for index in result.ranking]
        rows = [
            (f"{rank}. {mesh.pinion['label']}, {mesh.wheel['label']}: {mesh.verdict.status}", mesh.max_pressure, "MPa")
            for rank, mesh in enumerate(ranked, start=1)
        ]
        everything = replace(result, warnings=all_warnings(result, meshes))
        return everything, [(tr("Driver"), result.driver, ""), *total_rows(result), *rows]

"""The fields of the analysis panel, each bound to a setting's keyword."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from PySide import QtGui

from ..core.gear import MAX_RIMS, RELIEF_SHAPES
from ..core.materials import CONSTANTS, STEEL, Material
from ..core.pair import ROLES
from ..documents.settings import SETTINGS
from .power_field import PowerField
from .preferences import material_names
from .translation import tr
from .units import shown_unit
from .widgets import NumberField, combo_box, form_box

_GAP_TEXTS = (tr("the paper's, tangent at mid-face"), tr("as drawn, a plain taper"))
# The row's title, the gear's field, the step, and what stands for 0.
_OF_EACH_GEAR = (
    (tr("Tip relief"), "tip_relief", 0.002, ""),
    (tr("its length"), "tip_relief_length", 0.5, tr("long")),
    (tr("Root relief"), "root_relief", 0.002, ""),
    (tr("its length"), "root_relief_length", 0.5, tr("long")),
    (tr("Prof. crown"), "profile_crowning", 0.002, ""),
    (tr("Lead crown"), "lead_crowning", 0.002, ""),
    (tr("End relief"), "end_relief", 0.002, ""),
    (tr("its length"), "end_relief_length", 0.5, "10%"),
    (tr("Helix slope"), "helix_slope", 0.002, ""),
    (tr("Face"), "face_width", 1, tr("drawn")),
    (tr("Bore"), "bore", 1, tr("auto")),
    (tr("Rim"), "rim_thickness", 1, tr("solid")),
    (tr("Web"), "web_thickness", 1, tr("solid")),
)
_OF_EACH_MATERIAL = (
    ("E", "youngs_modulus", "MPa", 1000),
    ("ν", "poisson_ratio", "", 0.01),
    ("ρ", "density", "kg/m³", 10),
    ("σHlim", "contact_endurance_limit", "MPa", 50),
    ("σFlim", "root_endurance_limit", "MPa", 10),
)


class SettingsForm:
    """`changes` holds what the user has altered, with None for a setting that is no longer given."""

    def __init__(self, start: Mapping[str, Any], on_change: Callable[[], None]) -> None:
        self.changes: dict[str, Any] = {}
        self._start, self._on_change = start, on_change
        self._numbers: dict[str, NumberField] = {}

    def load_box(self, driver: Any) -> Any:
        box, layout = form_box(tr("Load and materials"))
        reverse = QtGui.QCheckBox(tr("turns clockwise"))
        reverse.setChecked(self._value("reverse"))
        reverse.setToolTip(tr(SETTINGS["reverse"].doc))
        reverse.toggled.connect(partial(self._set, "reverse"))
        layout.addRow(tr("Driver"), driver)
        layout.addRow("", reverse)
        torque, speed = self._number("torque", "N·m"), self._number("speed", "rpm", 100, tr("not given"))
        layout.addRow(tr("Torque"), torque)
        layout.addRow(tr("Speed"), speed)
        layout.addRow(tr("or power"), PowerField(torque, speed))
        for role, title in zip(ROLES, (tr("Driver made of"), tr("Driven made of")), strict=True):
            layout.addRow(title, self._material(role))
        grades = [self._number(f"{role}_accuracy_grade", unset=tr("auto")) for role in ROLES]
        layout.addRow(tr("ISO grades"), _row(*grades))
        layout.addRow(tr("Life"), self._number("life", "h", 1000, tr("not given")))
        layout.addRow(tr("Shocks, KA"), self._number("application_factor", "", 0.25, tr("none")))
        return box

    def strength_box(self) -> Any:
        box, layout = form_box(tr("Strength and elasticity"))
        layout.addRow("", _row(QtGui.QLabel(tr("Driver")), QtGui.QLabel(tr("Driven"))))
        for title, field, unit, step in _OF_EACH_MATERIAL:
            layout.addRow(_with_unit(title, unit), self._of_both(field, unit, step, tr("auto")))
        layout.addRow(tr("Allowable"), self._number("allowable_contact_stress", "MPa", 50, tr("the material's")))
        layout.addRow(tr("Oil, ISO VG"), self._number("viscosity", "", 10, tr("not given")))
        return box

    def modifications_box(self) -> Any:
        box, layout = form_box(_with_unit(tr("Flanks and bodies"), "mm"))
        layout.addRow("", _row(QtGui.QLabel(tr("Driver")), QtGui.QLabel(tr("Driven"))))
        for title, field, step, unset in _OF_EACH_GEAR:
            layout.addRow(title, self._of_both(field, "mm", step, unset, signed=field == "helix_slope"))
        layout.addRow(
            tr("Root"), _row(*(self._choice(f"{role}_root", (tr("as drawn"), tr("hobbed"))) for role in ROLES))
        )
        layout.addRow(tr("Reliefs"), _row(*(self._choice(f"{role}_relief_shape", RELIEF_SHAPES) for role in ROLES)))
        return box

    def what_if_box(self, *, cone_is_drawn: bool) -> Any:
        box, layout = form_box(tr("What if"))
        if not cone_is_drawn:
            rims = QtGui.QSpinBox()
            rims.setRange(1, MAX_RIMS)
            rims.setValue(self._value("rims"))
            rims.valueChanged.connect(partial(self._set, "rims"))
            layout.addRow(tr("Cone"), self._number("cone_angle", "°", 0.1, tr("none")))
            layout.addRow(tr("Rims"), rims)
            layout.addRow(tr("Groove"), self._number("groove_width", "mm"))
            layout.addRow(tr("Stagger"), self._number("rim_stagger", tr("pitches"), 0.25, signed=True))
        layout.addRow(tr("Cone gap"), self._choice("cone_gap", _GAP_TEXTS))
        layout.addRow(tr("Lead gap"), self._number("misalignment", "mm", 0.005, signed=True))
        layout.addRow(tr("Pitch error"), self._number("pitch_error", "mm", 0.005, signed=True))
        layout.addRow(tr("Friction"), self._number("friction_coefficient", step=0.01))
        layout.addRow(_with_unit("I", "kg·mm²"), self._of_both("inertia", "kg·mm²", 1, tr("solid")))
        return box

    def _value(self, keyword: str) -> Any:
        return {**self._start, **self.changes}.get(keyword, SETTINGS[keyword].default)

    def _set(self, keyword: str, value: Any) -> None:
        unset = value == 0 and SETTINGS[keyword].default is None and keyword != "torque"
        self.changes[keyword] = None if unset else value
        self._on_change()

    def _number(
        self, keyword: str, unit: str = "", step: float = 1, unset: str = "", signed: bool = False
    ) -> NumberField:
        field = self._numbers[keyword] = NumberField(keyword, unit, step, unset, signed)
        field.setToolTip(tr(SETTINGS[keyword].doc))
        field.setValue(self._value(keyword) or 0)
        field.valueChanged.connect(partial(self._set, keyword))
        return field

    def _of_both(self, field: str, unit: str, step: float, unset: str, signed: bool = False) -> Any:
        fields = [self._number(f"{role}_{field}", unit, step, unset, signed) for role in ROLES]
        for each in fields:
            each.make_narrow()
        return _row(*fields)

    def _choice(self, keyword: str, texts: tuple[str, ...]) -> Any:
        choice, options = combo_box(keyword, texts), SETTINGS[keyword].options
        choice.setToolTip(tr(SETTINGS[keyword].doc))
        choice.setCurrentIndex(options.index(self._value(keyword)))
        choice.currentIndexChanged.connect(lambda index: self._set(keyword, options[index]))
        return choice

    def _material(self, role: str) -> Any:
        keyword, start = f"{role}_material", self._value(f"{role}_material")
        current = start.name if isinstance(start, Material) else start
        choice = combo_box(keyword, tuple(dict.fromkeys((*material_names(), current))))
        choice.setCurrentText(current)
        choice.setToolTip(current)
        choice.currentTextChanged.connect(choice.setToolTip)
        choice.currentTextChanged.connect(partial(self._choose_material, role, current))
        return choice

    def _choose_material(self, role: str, stored: str, name: str) -> None:
        """A material brings its constants. Going back to the stored one keeps the analysis's copy of it."""
        for field in CONSTANTS:
            self._numbers[f"{role}_{field}"].setValue(0)
        self._set(f"{role}_material", None if name == STEEL.name else name)
        if name == stored:
            del self.changes[f"{role}_material"]


def _with_unit(title: str, unit: str) -> str:
    return f"{title}, {shown_unit(unit)[0]}" if unit else title


def _row(*widgets: Any) -> Any:
    row = QtGui.QHBoxLayout()
    row.setSpacing(2)
    for widget in widgets:
        row.addWidget(widget, 1)
    return row

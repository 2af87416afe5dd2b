"""The fields for one gear or carrier of a gearbox at a time: what it does, and what it is made of."""

from collections.abc import Callable
from typing import Any

from PySide import QtGui

from .preferences import material_names
from .translation import tr
from .widgets import NumberField, choices, combo_box, form_box

_ROLES = (tr("as found"), tr("held"), tr("takes a load"))


class MemberForm:
    """It edits the keywords `held`, `loads`, `shafts`, `pin_errors` and `gears` in `values`."""

    def __init__(self, names: list[str], planets: list[str], values: dict[str, Any], on_change: Callable[[], None]):
        self._names, self._planets, self._values, self._on_change = names, planets, values, on_change
        self._groups = {name: n for n, group in enumerate(values.get("shafts") or (), start=1) for name in group}
        self.box, layout = form_box(tr("Gears and carriers"))
        self._member = combo_box("member", tuple(names))
        self._role = combo_box("role", _ROLES)
        self._share = NumberField("share", tr("of the power"), 0.1)
        self._shaft = QtGui.QSpinBox()
        self._shaft.setObjectName("shaft")
        self._shaft.setSpecialValueText(tr("all on its axis"))
        self._shaft.setToolTip(tr("Members with the same number turn together, and with no others"))
        self._pin = NumberField("pin_error", "mm", 0.005, signed=True)
        self._pin.setToolTip(tr("How far around the carrier this planet's pin is off; positive bears early"))
        given = (own.get("material") for own in self._of("gears").values())
        self._materials, titles = choices(tr("like the others"), material_names(), *given)
        self._material = combo_box("own_material", titles)
        self._fields = {
            tr("Role"): self._role,
            tr("Share"): self._share,
            tr("Shaft"): self._shaft,
            tr("Pin error"): self._pin,
        }
        for title, field in {tr("Member"): self._member, **self._fields, tr("Material"): self._material}.items():
            layout.addRow(title, field)
        self._loading = False
        self._load()
        self._member.currentIndexChanged.connect(self._load)
        for signal in (
            *(self._role.currentIndexChanged, self._material.currentIndexChanged),
            *(self._share.valueChanged, self._shaft.valueChanged, self._pin.valueChanged),
        ):
            signal.connect(self._store)

    def _of(self, keyword: str) -> dict[str, Any]:
        """Lists of names count as mappings to 1."""
        value = self._values.get(keyword) or {}
        return (
            dict(value) if isinstance(value, dict) else dict.fromkeys([value] if isinstance(value, str) else value, 1)
        )

    def _load(self, *_: Any) -> None:
        name, self._loading = self._names[self._member.currentIndex()], True
        self._role.setCurrentIndex(1 if name in self._of("held") else 2 if name in self._of("loads") else 0)
        self._share.setValue(self._of("loads").get(name, 1))
        self._share.setEnabled(self._role.currentIndex() == 2)
        self._shaft.setValue(self._groups.get(name, 0))
        self._pin.setValue(self._of("pin_errors").get(name, 0))
        self._pin.setEnabled(name in self._planets)
        material = self._of("gears").get(name, {}).get("material")
        self._material.setCurrentIndex(self._materials.index(material))
        self._material.setEnabled(not name.startswith("carrier"))
        self._loading = False

    def _store(self, *_: Any) -> None:
        if self._loading:
            return
        name, role = self._names[self._member.currentIndex()], self._role.currentIndex()
        self._share.setEnabled(role == 2)

        def put(keyword: str, value: Any) -> dict[str, Any]:
            return {key: item for key, item in {**self._of(keyword), name: value}.items() if item}

        own = {key: value for key, value in self._of("gears").get(name, {}).items() if key != "material"}
        if self._material.currentIndex():
            own["material"] = self._materials[self._material.currentIndex()]
        self._groups[name] = self._shaft.value()
        numbers = sorted(set(self._groups.values()) - {0})
        changed = {
            "held": list(put("held", role == 1)),
            "loads": put("loads", self._share.value() if role == 2 else 0),
            "shafts": [[member for member, own in self._groups.items() if own == number] for number in numbers],
            "pin_errors": put("pin_errors", self._pin.value()),
            "gears": put("gears", own),
        }
        self._values.update({keyword: value or None for keyword, value in changed.items()})
        self._on_change()

"""The precessing drive's dialog. The drive has no model, so it needs no document."""

from typing import Any

from PySide import QtCore, QtGui

from ..core.precessing.analysis import PAPER_DRIVE, PAPER_GAP_LAW, PrecessingResult, analyze_precessing
from ..core.precessing.drive import GapLaw, GapTable, PrecessingDrive, ToothGaps
from ..core.units import MICRONS
from ..core.validation import as_path
from ..documents.gap_table import read_gap_table
from ..reports.content import Cell
from . import echo
from .export_dialog import export_report
from .messages import showing_errors
from .number_field import require_readable
from .translation import tr
from .widgets import NumberField, ResultText

_FIRST_TORQUE = 1000.0  # N·m, in the field until the user types theirs

# Keyword, title, unit, step, first value, and the text that stands for a value left out.
_FIELDS = (
    ("torque", tr("Torque"), "N·m", 100, _FIRST_TORQUE, ""),
    ("teeth", tr("Teeth of the pinion"), "", 1, PAPER_DRIVE.teeth, ""),
    ("wheel_teeth", tr("Teeth of the wheel"), "", 1, 0, tr("one more")),
    ("module", tr("Module"), "mm", 0.5, PAPER_DRIVE.module, ""),
    ("pressure_angle", tr("Pressure angle"), "°", 1, PAPER_DRIVE.pressure_angle, ""),
    ("arm", tr("Arm, R·cos α"), "mm", 1, 0, tr("from teeth and module")),
    ("bending_compliance", tr("Bending compliance"), "mm/N", 1e-7, 0, tr("the paper's")),
    ("contact_compliance", tr("Contact compliance"), "mm/N^⅔", 1e-5, 0, tr("the paper's")),
    ("amplitude", tr("Gap law: A·(1 − cos θ)"), "mm", 0.01, PAPER_GAP_LAW.amplitude, ""),
    ("sine", "+ B·sin|θ|", "mm", 0.001, PAPER_GAP_LAW.sine, ""),
    ("shaft_angle", tr("or gaps from the teeth: shaft angle"), "°", 0.5, 0, tr("not used")),
    ("addendum", tr("and addendum"), tr("modules"), 0.1, 1, ""),
)
_LAW, _TEETH = ("amplitude", "sine"), ("shaft_angle", "addendum")


class PrecessingDialog(QtGui.QDialog):
    def __init__(self, parent: Any) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Precessing flat-bevel drive"))
        self.setAttribute(QtCore.Qt.WA_DeleteOnClose)
        self.results = ResultText(self._preview)
        self.results.setMinimumWidth(320)
        self.fields: dict[str, NumberField] = {}
        self.table = QtGui.QLineEdit()
        buttons = QtGui.QDialogButtonBox(QtGui.QDialogButtonBox.Close)
        buttons.addButton(tr("Export the report..."), QtGui.QDialogButtonBox.ActionRole).clicked.connect(self._export)
        for button in buttons.buttons():
            button.setAutoDefault(False)  # Enter ends the typing in a field
        buttons.rejected.connect(self.reject)
        layout = QtGui.QGridLayout(self)
        layout.addLayout(self._inputs(), 0, 0, 2, 1)
        layout.addWidget(self.results, 0, 1)
        layout.addWidget(self.results.warnings, 1, 1)
        layout.addWidget(buttons, 2, 0, 1, 2)
        layout.setRowStretch(1, 1)
        layout.setHorizontalSpacing(20)
        self.results.refresh()

    def _inputs(self) -> Any:
        form = QtGui.QFormLayout()
        for keyword, title, unit, step, value, unset in _FIELDS:
            field = self.fields[keyword] = NumberField(keyword, unit, step, unset)
            field.setValue(value)
            field.setMinimumWidth(190)
            field.valueChanged.connect(self.results.refresh_soon)
            form.addRow(title, field)
        self.table.setPlaceholderText(tr("CSV: pair, gap"))
        self.table.textChanged.connect(self._source_changed)
        self.fields["shaft_angle"].valueChanged.connect(self._source_changed)
        browse = QtGui.QToolButton()
        browse.setText("...")
        browse.clicked.connect(self._browse)
        row = QtGui.QHBoxLayout()
        row.addWidget(self.table)
        row.addWidget(browse)
        form.addRow(tr("or a table of gaps"), row)
        return form

    def _source_changed(self, *_: Any) -> None:
        for keyword in (*_LAW, *_TEETH):
            overruled = self.table.text() or (keyword in _LAW and self.fields["shaft_angle"].value())
            self.fields[keyword].setEnabled(not overruled)
        self.results.refresh_soon()

    def _browse(self) -> None:
        path, _ = QtGui.QFileDialog.getOpenFileName(
            self, tr("Table of gaps"), "", tr("Tables (*.csv *.tsv *.txt);;All (*)")
        )
        if path:
            self.table.setText(path)

    def _drive_values(self) -> dict[str, Any]:
        return {
            keyword: field.value()
            for keyword, field in self.fields.items()
            if keyword not in ("torque", *_LAW, *_TEETH) and (field.value() or not field.specialValueText())
        }

    def _gaps(self) -> tuple[GapLaw | GapTable | ToothGaps, str]:
        """The gaps, and the Python that gives them."""
        if path := self.table.text():
            return read_gap_table(as_path(path)), f"gc.read_gap_table({path!a})"
        angle, addendum = (self.fields[keyword].value() for keyword in _TEETH)
        if angle:
            return ToothGaps(angle, addendum), f"gc.ToothGaps({angle}, {addendum})"
        amplitude, sine = (self.fields[keyword].value() for keyword in _LAW)
        return GapLaw(amplitude, sine), f"gc.GapLaw({amplitude}, {sine})"

    def _preview(self) -> tuple[PrecessingResult, list[tuple[Cell, ...]]]:
        drive = PrecessingDrive(gaps=self._gaps()[0], **self._drive_values())
        result = analyze_precessing(drive, self.fields["torque"].value())
        loads = result.load_sharing
        waiting = loads.engagement_torques[loads.forces == 0]
        return result, [
            (tr("Tooth pairs under load"), loads.loaded_pairs, ""),
            (tr("Greatest force on a pair"), loads.max_pair_force, "N"),
            (tr("Approach"), MICRONS * loads.approach, "µm"),
            (tr("The next pair engages at"), float(waiting.min()) if waiting.size else None, "N·m"),
        ]

    def _export(self) -> None:
        with showing_errors():
            require_readable(self)
            self._preview()
            drive = f"gc.PrecessingDrive(gaps={self._gaps()[1]}{echo.keywords(self._drive_values())})"
            export_report(f"gc.analyze({drive}, torque={self.fields['torque'].value()})", "load-sharing")

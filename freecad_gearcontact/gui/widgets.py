"""Input fields and the result text that the panel and the dialog share."""

from collections.abc import Callable, Sequence
from html import escape
from typing import Any

from PySide import QtCore, QtGui

from ..core.errors import GearContactError
from ..core.gearbox.analysis import GearboxResult
from ..reports.compose import AnyResult
from ..reports.content import FINDING_COLORS, STATUS_COLORS, Cell, figure, heading
from ..reports.plain_text import printable
from .number_field import NARROW, require_readable
from .number_field import NumberField as NumberField
from .translation import tr
from .units import shown_unit

_TYPING_PAUSE = 200  # ms
_SCROLL_BAR = 30  # pixels
STATUS_TITLES = {"pass": tr("Pass"), "check": tr("Check"), "fail": tr("Fail")}


class RichText(QtGui.QLabel):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setObjectName(name)
        self.setWordWrap(True)
        self.setTextFormat(QtCore.Qt.RichText)
        self.setAlignment(QtCore.Qt.AlignTop)
        self.setTextInteractionFlags(QtCore.Qt.TextSelectableByMouse)


class ResultText(RichText):
    """Shows what `compute` returns, shortly after the last call of `refresh_soon`. Its `warnings` stand apart."""

    def __init__(self, compute: Callable[[], tuple[AnyResult | GearboxResult, Sequence[Sequence[Cell]]]]) -> None:
        super().__init__("results")
        self.warnings = RichText("warnings")
        self._compute = compute
        self._timer = QtCore.QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self.refresh)

    def refresh_soon(self, *_: Any) -> None:
        self._timer.start(_TYPING_PAUSE)

    def refresh(self) -> None:
        self._timer.stop()
        try:
            require_readable(self)
            result, rows = self._compute()
        except GearContactError as error:
            self.setText(badge_html(tr("No result"), STATUS_COLORS["fail"], str(error)))
            self.warnings.clear()
            return
        verdict = result.verdict
        count = len(result.warnings)
        below = tr("See the warning below.") if count == 1 else tr("See the {} warnings below.").format(count)
        badge = badge_html(STATUS_TITLES[verdict.status], STATUS_COLORS[verdict.status], below if count else "")
        # The figures come first, so that on a small screen they show beside the fields that change them.
        self.setText(f"{badge}{figures_html(rows)}<p>{text_html(verdict.message)}</p>")
        self.warnings.setText(
            "".join(badge_html(heading(w), FINDING_COLORS[w.severity], w.message) for w in result.warnings)
        )


def figures_html(rows: Sequence[Sequence[Cell]]) -> str:
    """Rows of name, value and unit, shown in the user's units."""
    table = "".join(
        f'<tr><td>{text_html(name)}</td><td align="right">{value}</td><td>&nbsp;{unit}</td></tr>'
        for name, *amount in rows
        for value, unit in [_as_shown(*amount)]
    )
    return f'<table width="100%">{table}</table>'


def form_box(title: str) -> tuple[Any, Any]:
    """A box of the task panel, and its layout of labelled rows."""
    box = QtGui.QWidget()
    box.setWindowTitle(title)
    layout = QtGui.QFormLayout(box)
    layout.setVerticalSpacing(3)
    layout.setContentsMargins(4, 4, 4, 4)
    layout.setFieldGrowthPolicy(QtGui.QFormLayout.AllNonFixedFieldsGrow)
    # Themes widen the fields and translations the labels, and the task panel cuts off what is too wide.
    layout.setRowWrapPolicy(QtGui.QFormLayout.WrapLongRows)
    return box, layout


def titled(title: str, *contents: Any) -> Any:
    """A box of the task panel."""
    box = QtGui.QWidget()
    box.setWindowTitle(title)
    layout = QtGui.QVBoxLayout(box)
    for content in contents:
        layout.addWidget(content)
    return box


def combo_box(name: str, texts: tuple[str, ...]) -> Any:
    choice = QtGui.QComboBox()
    choice.setObjectName(name)
    choice.addItems(list(texts))
    choice.setSizeAdjustPolicy(QtGui.QComboBox.AdjustToMinimumContentsLengthWithIcon)
    choice.setIconSize(QtCore.QSize(0, 0))
    choice.setMinimumContentsLength(NARROW // 2)
    choice.view().setMinimumWidth(choice.view().sizeHintForColumn(0) + _SCROLL_BAR)
    return choice


def choices(default: str, names: Sequence[str], *stored: Any) -> tuple[list[Any], tuple[str, ...]]:
    """Values and their texts: None, the names, and what is stored, such as the copy of a user's material."""
    values: list[Any] = [None, *names]
    for value in stored:
        if value not in values:
            values.append(value)
    copy = tr("{}, as stored")
    return values, tuple(copy.format(v.get("name")) if isinstance(v, dict) else v or default for v in values)


def _as_shown(value: Cell, unit: Cell) -> tuple[str, str]:
    if value is None or isinstance(value, str):
        return text_html(value), text_html(unit)
    shown, scale = shown_unit(str(unit))
    return figure(value / scale, 4).replace(".", QtCore.QLocale().decimalPoint()), text_html(shown)


def text_html(cell: Cell) -> str:
    return escape(printable(figure(cell)))


def badge_html(title: str, color: str, message: str) -> str:
    """White on color, which reads in a light theme and a dark one."""
    return f'<p><b style="color: white; background-color: {color}">&nbsp;{title}&nbsp;</b> {text_html(message)}</p>'

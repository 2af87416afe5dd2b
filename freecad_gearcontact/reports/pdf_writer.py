"""A report as A4 pages, laid out from top to bottom in points."""

import io
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

from matplotlib import rc_context, style
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ..version import VERSION
from .content import FINDING_COLORS, STATUS_COLORS, Cell, Notes, Plot, Report, Table, figure, heading
from .drawing import STYLE, draw
from .fonts import drawable, font, font_file, is_truetype, text_width

_WIDTH, _HEIGHT, _MARGIN = 595.0, 842.0, 50.0
_COLUMN = _WIDTH - 2 * _MARGIN
_SIZE, _LEADING, _PADDING = 8.5, 1.4, 5.0
_LONGEST_WORD = 20  # characters
_PLOT_HEIGHT = 215.0
_GRAY = "#555555"


def write_pdf(report: Report) -> bytes:
    output = io.BytesIO()
    with style.context(["default", STYLE]):
        layout = _lay_out(report)
        pages, metadata = layout.pages, {"Title": report.title, "Creator": f"GearContact {VERSION}"}
        # matplotlib embeds a font of PostScript outlines soundly only as type 3.
        embedding = 42 if all(map(is_truetype, layout.fonts)) else 3
        with rc_context({"pdf.fonttype": embedding}), PdfPages(output, metadata=metadata) as pdf:
            for number, page in enumerate(pages, start=1):
                footer = f"GearContact {VERSION}, {report.title.lower()}, page {number} of {len(pages)}"
                page.text(0.5, 0.03, footer, ha="center", color=_GRAY, size=7)
                pdf.savefig(page)
    return output.getvalue()


def _lay_out(report: Report) -> "_Pages":
    pages = _Pages()
    pages.paragraph(report.title, size=18, bold=True)
    pages.paragraph(report.subject, size=10, color=_GRAY, after=10)
    pages.paragraph(f"Verdict: {report.verdict.status}", size=12, bold=True, color=STATUS_COLORS[report.verdict.status])
    pages.paragraph(report.verdict.message, size=10, after=4)
    if report.warnings:
        pages.heading("Warnings", 40)
    for warning in report.warnings:
        pages.need(40)
        pages.paragraph(heading(warning), bold=True, color=FINDING_COLORS[warning.severity], after=0)
        pages.paragraph(warning.message, after=5)
    for section in report.sections:
        pages.heading(section.title, _room(section.blocks[0]))
        for block in section.blocks:
            pages.block(block)
    return pages


def _room(block: Table | Plot | Notes) -> float:
    """The height that a block wants in one piece."""
    if isinstance(block, Notes):
        return 40
    body = _PLOT_HEIGHT if isinstance(block, Plot) else min(14 * (len(block.rows) + 2), 500)
    return body + (45 if block.note else 22)


class _Pages:
    def __init__(self) -> None:
        self.pages: list[Figure] = []
        self.fonts: set[Path] = set()  # the installed ones that are used
        self.top = _HEIGHT

    def need(self, height: float) -> None:
        if self.top + height > _HEIGHT - _MARGIN:
            self.pages.append(Figure(figsize=(_WIDTH / 72, _HEIGHT / 72)))
            self.top = _MARGIN

    def heading(self, title: str, room: float) -> None:
        self.top += 10
        self.need(room + 25)
        self.paragraph(title, size=13, bold=True)
        self._rule("#bbbbbb")
        self.top += 6

    def paragraph(
        self,
        text: str,
        size: float = _SIZE,
        bold: bool = False,
        color: str = "black",
        after: float = 2,
        indent: float = 0,
    ) -> None:
        for line in _wrap(text, _COLUMN - indent, size, bold):
            self.need(size * _LEADING)
            self._put(_MARGIN + indent, self.top, line, size, bold, color)
            self.top += size * _LEADING
        self.top += after

    def block(self, block: Table | Plot | Notes) -> None:
        if isinstance(block, Notes):
            for line in block.lines:
                self.need(_SIZE * _LEADING)
                self._put(_MARGIN, self.top, "•", _SIZE)
                self.paragraph(line, after=3, indent=10)
            return
        self.need(_room(block))
        self.paragraph(block.title, size=9.5, bold=True)
        if isinstance(block, Plot):
            self._plot(block)
        else:
            self._table(block)
        self.paragraph(block.note, size=7.5, color=_GRAY, after=8)

    def _plot(self, plot: Plot) -> None:
        legend = 42 if len({series.label for series in plot.series}) > 1 else 6
        bottom = _HEIGHT - self.top - _PLOT_HEIGHT + 34
        box = (
            (_MARGIN + 48) / _WIDTH,
            bottom / _HEIGHT,
            (_COLUMN - (115 if plot.shading else 52)) / _WIDTH,
            (_PLOT_HEIGHT - 34 - legend) / _HEIGHT,
        )
        draw(self.pages[-1].add_axes(box), plot)
        self.top += _PLOT_HEIGHT

    def _table(self, table: Table) -> None:
        count = len(table.columns)
        first = max(text_width(drawable(figure(row[0])), _SIZE, False) for row in table.rows) + 2 * _PADDING + 1
        first = min(max(first, _COLUMN / count * (1.5 if table.is_text(0) else 1)), _COLUMN / 2 + 20)
        widths = [first, *[(_COLUMN - first) / (count - 1)] * (count - 1)]
        needed, size = [_least_width(table, column) for column in range(count)], _SIZE
        if any(need > width for need, width in zip(needed, widths, strict=True)):
            # No number or heading may be broken, so a crowded table gets uneven columns, or smaller type too.
            scale = _COLUMN / sum(needed)
            widths, size = [need * scale for need in needed], _SIZE * min(scale, 1)
        left = [table.is_text(column) for column in range(count)]
        self._row(table.columns, widths, left, size, bold=True)
        for row in table.rows:
            self._row(row, widths, left, size, bold=False)
        self.top += 3

    def _row(self, cells: Sequence[Cell], widths: list[float], left: list[bool], size: float, bold: bool) -> None:
        padding = _PADDING * size / _SIZE
        wrapped = [_wrap(figure(c), width - 2 * padding, size, bold) for c, width in zip(cells, widths, strict=True)]
        height = max(map(len, wrapped)) * size * _LEADING + 2
        self.need(height)
        for column, lines in enumerate(wrapped):
            edge = _MARGIN + sum(widths[:column])
            for index, line in enumerate(lines):
                x = edge + (padding if left[column] else widths[column] - padding - text_width(line, size, bold))
                self._put(x, self.top + 1 + index * size * _LEADING, line, size, bold)
        self.top += height
        self._rule("#888888" if bold else "#e0e0e0")

    def _put(self, x: float, top: float, line: str, size: float, bold: bool = False, color: str = "black") -> None:
        for file, chars in groupby(line, font_file):
            run = "".join(chars)
            self.fonts |= {file} if file else set()
            self.pages[-1].text(x / _WIDTH, 1 - (top + size) / _HEIGHT, run, font=font(file, size, bold), color=color)
            x += text_width(run, size, bold)

    def _rule(self, color: str) -> None:
        y = 1 - self.top / _HEIGHT
        self.pages[-1].add_artist(Line2D([_MARGIN / _WIDTH, 1 - _MARGIN / _WIDTH], [y, y], color=color, linewidth=0.5))


def _least_width(table: Table, column: int) -> float:
    """That of the longest word in it. A label's very long word may break."""
    words = [(word, True) for word in drawable(table.columns[column]).split()]
    words += [(word[:_LONGEST_WORD], False) for row in table.rows for word in drawable(figure(row[column])).split()]
    return max((text_width(word, _SIZE, bold) for word, bold in words), default=0) + 2 * _PADDING + 1


def _wrap(text: str, width: float, size: float, bold: bool) -> list[str]:
    lines, line, used = [], "", 0.0
    for char in drawable(text):
        line, used = line + char, used + text_width(char, size, bold)
        if used > width and len(line) > 1:
            head, space, tail = line.rpartition(" ")
            done, line = (head, tail) if space else (line[:-1], line[-1])
            lines.append(done)
            used = text_width(line, size, bold)
    return [*lines, line] if line else lines

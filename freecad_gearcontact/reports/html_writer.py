"""A report as one HTML page that needs no other file."""

from html import escape

from ..version import VERSION
from .content import FINDING_COLORS, STATUS_COLORS, Notes, Plot, Report, Table, figure, heading
from .drawing import plot_image
from .plain_text import printable

_CSS = """
body { font: 15px/1.5 system-ui, sans-serif; color: #1c1c1c; background: #fff; max-width: 52rem; margin: 2rem auto;
  padding: 0 1rem; overflow-wrap: break-word }
h1 { margin-bottom: 0 } h1 + p { margin-top: .2rem; color: #444 }
h2 { margin-top: 2.2rem; border-bottom: 1px solid #ccc } h3 { margin: 1.5rem 0 .3rem; font-size: 1rem }
.verdict, .finding { border-left: 6px solid; padding: .5rem .9rem; margin: .6rem 0; background: #f7f7f7 }
.verdict { font-size: 1.08rem; padding: .8rem .9rem } .finding { border-left-width: 3px }
table { border-collapse: collapse; width: 100% } th { border-bottom: 1.5px solid #888; vertical-align: bottom }
th, td { padding: .18rem .6rem; text-align: right; font-variant-numeric: tabular-nums }
td { border-bottom: 1px solid #e6e6e6 } .text { text-align: left }
svg { width: 100%; height: auto } figure { margin: 0; break-inside: avoid }
.note, footer { color: #555; font-size: .87rem; margin: .3rem 0 } footer { margin-top: 2.5rem }
"""


def write_html(report: Report) -> bytes:
    verdict = report.verdict
    parts = [
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{_text(report.title)}: {_text(report.subject)}</title>\n<style>{_CSS}</style>\n</head>\n<body>",
        f"<h1>{_text(report.title)}</h1>\n<p>{_text(report.subject)}</p>",
        _box("verdict", f"Verdict: {verdict.status}", verdict.message, STATUS_COLORS[verdict.status]),
    ]
    if report.warnings:
        parts.append("<h2>Warnings</h2>")
        parts += [_box("finding", heading(w), w.message, FINDING_COLORS[w.severity]) for w in report.warnings]
    for section in report.sections:
        parts += [f"<h2>{_text(section.title)}</h2>", *map(_block, section.blocks)]
    parts.append(f"<footer>GearContact {VERSION}</footer>\n</body>\n</html>\n")
    return "\n".join(parts).encode()


def _text(text: str) -> str:
    return escape(printable(text))


def _box(kind: str, title: str, message: str, color: str) -> str:
    opening = f'<p class="{kind}" style="border-color: {color}">'
    return f'{opening}<strong style="color: {color}">{_text(title)}.</strong> {_text(message)}</p>'


def _block(block: Table | Plot | Notes) -> str:
    if isinstance(block, Notes):
        return "<ul>\n" + "\n".join(f"<li>{_text(line)}</li>" for line in block.lines) + "\n</ul>"
    body = _table(block) if isinstance(block, Table) else _svg(block)
    note = f'\n<p class="note">{_text(block.note)}</p>' if block.note else ""
    return f"<figure>\n<h3>{_text(block.title)}</h3>\n{body}{note}\n</figure>"


def _table(table: Table) -> str:
    kinds = [' class="text"' if table.is_text(column) else "" for column in range(len(table.columns))]
    rows = [
        "".join(f"<{tag}{kind}>{_text(figure(cell))}</{tag}>" for cell, kind in zip(row, kinds, strict=True))
        for tag, row in [("th", table.columns), *(("td", row) for row in table.rows)]
    ]
    return "<table>\n" + "\n".join(f"<tr>{row}</tr>" for row in rows) + "\n</table>"


def _svg(plot: Plot) -> str:
    svg = plot_image(plot, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    _, tag, rest = svg.decode().partition("<svg ")
    return f'{tag}role="img" aria-label="{_text(plot.title)}" {rest}'

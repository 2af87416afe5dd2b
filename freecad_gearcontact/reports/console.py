"""A result as a few screens of plain text."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..core.analysis import MeshResult
from ..core.gearbox.analysis import GearboxResult
from ..core.units import MICRONS
from .backlash import backlash_table
from .compose import OWN_REPORTS, AnyResult, subject
from .contact import contact_table
from .content import Report, Table, figure, heading
from .gearbox import IDLE_TITLE, all_assumptions, all_warnings, gearbox_subject, gearbox_tables, idle_notes
from .load_sharing import root_stress_rows
from .plain_text import printable
from .rating import safety_table
from .root_bending import broken_section_rows

_WIDTH = 110


def console_text(result: AnyResult) -> str:
    tables = _mesh_tables(result) if isinstance(result, MeshResult) else OWN_REPORTS[result.kind].console_tables(result)
    return _text(subject(result), result, tables, {"Assumptions": result.assumptions})


def gearbox_text(gearbox: GearboxResult, meshes: Sequence[MeshResult]) -> str:
    whole, tables = replace(gearbox, warnings=all_warnings(gearbox, meshes)), list(gearbox_tables(gearbox, meshes))
    assumptions = all_assumptions(gearbox, meshes)
    return _text(gearbox_subject(gearbox), whole, tables, {IDLE_TITLE: idle_notes(gearbox), "Assumptions": assumptions})


def report_text(report: Report, assumptions: Sequence[str]) -> str:
    tables = [block for section in report.sections for block in section.blocks if isinstance(block, Table)]
    notes = [f"{table.title}: {table.note}" for table in tables if table.note]
    return _text(report.subject, report, tables, {"Notes": notes, "Assumptions": assumptions})


def _text(
    title: str, result: AnyResult | GearboxResult | Report, tables: list[Table], lists: dict[str, Sequence[str]]
) -> str:
    parts = [
        _paragraph(title),
        _paragraph(f"Verdict: {result.verdict.status}. {result.verdict.message}"),
        *(_paragraph(f"{heading(warning)}: {warning.message}") for warning in result.warnings),
        *(f"{printable(table.title)}\n{table_text(table)}" for table in tables),
        *("\n".join([name, *(_paragraph(line, "  - ") for line in lines)]) for name, lines in lists.items() if lines),
    ]
    return "\n\n".join(parts)


def key_results(mesh: MeshResult) -> Table:
    geometry, sharing = mesh.geometry, mesh.load_sharing
    rows = [
        ("Center distance", geometry.center_distance, "mm"),
        ("Transverse contact ratio", geometry.transverse_contact_ratio, ""),
        ("Overlap ratio", geometry.overlap_ratio, ""),
        ("Normal force", mesh.normal_force, "N"),
        ("Peak pressure", mesh.max_pressure, "MPa"),
        ("Transmission error, peak to peak", MICRONS * sharing.transmission_error_peak_to_peak, "µm"),
        ("Single-pair stiffness", sharing.single_pair_stiffness, "N/(mm·µm)"),
        ("Mesh stiffness, mean", sharing.mean_mesh_stiffness, "N/(mm·µm)"),
        ("Loaded contact ratio", sharing.loaded_contact_ratio, ""),
        ("Face load factor", sharing.face_load_factor, ""),
        *root_stress_rows(mesh),
        *broken_section_rows(mesh),
    ]
    return Table("Mesh", ["Quantity", "Value", "Unit"], rows)


def table_text(table: Table) -> str:
    rows = [[printable(figure(cell)) for cell in row] for row in table.rows]
    # Lists of quantity, value and unit explain themselves.
    header = [] if table.columns[0] == "Quantity" else list(_header(table.columns))
    widths = [max(map(len, column)) for column in zip(*header, *rows, strict=True)]
    align = ["<" if table.is_text(column) else ">" for column in range(len(widths))]
    return "\n".join(
        "  " + "  ".join(f"{cell:{side}{width}}" for cell, side, width in zip(row, align, widths, strict=True)).rstrip()
        for row in (*header, *rows)
    )


def _header(columns: Sequence[str]) -> Iterator[list[str]]:
    """Names on one line and their units on the next."""
    names, _, units = zip(*(column.partition(" (") for column in columns), strict=True)
    yield list(names)
    yield [unit.removesuffix(")") for unit in units]


def _mesh_tables(mesh: MeshResult) -> list[Table]:
    contact, backlash = contact_table(mesh), backlash_table(mesh)
    return [
        key_results(mesh),
        safety_table(mesh.rating),
        Table("Contact at the pitch point", contact.columns, contact.rows),
        Table("Backlash", backlash.columns, backlash.rows),
    ]


def _paragraph(text: str, bullet: str = "") -> str:
    return textwrap.fill(printable(text), _WIDTH, initial_indent=bullet, subsequent_indent=" " * (len(bullet) or 2))

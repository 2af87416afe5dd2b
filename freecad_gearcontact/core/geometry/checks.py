"""Faults of a pair's geometry: undercut, interference, pointed tips, too little contact, no tip clearance."""

import math
from collections.abc import Iterator

import numpy as np

from ..findings import Finding
from ..units import MICRONS
from .involute import GearGeometry
from .kind_checks import kind_findings
from .mesh import ROUNDING, MeshGeometry
from .root import is_generated, least_shift_without_undercut
from .tip_edges import edge_gap

_THIN_TIP = 0.2  # modules: the customary least tip thickness
_SMALL_CLEARANCE = 0.1  # modules: the least of the customary 0.1 to 0.4


def geometry_findings(mesh: MeshGeometry) -> Iterator[Finding]:
    yield from kind_findings(mesh)
    yield from _contact_ratio(mesh)
    for index, geometry in enumerate(mesh.gears):
        yield from _undercut(geometry)
        yield from _interference(mesh, index)
        yield from _tip_thickness(geometry)
        yield from _tip_clearance(mesh, index)
    if mesh.nominal_roll != mesh.pitch_roll:
        yield Finding(
            "pitch_point_off_path",
            "The teeth never touch at the pitch point, so the pitch-point figures are taken at the middle "
            "of the path of contact. Check the center distance and the profile shifts.",
        )


def _contact_ratio(mesh: MeshGeometry) -> Iterator[Finding]:
    transverse, total = mesh.transverse_contact_ratio, mesh.transverse_contact_ratio + mesh.overlap_ratio
    remedy = "Mesh the teeth more deeply, lengthen the tips or use more teeth."
    handover = float(edge_gap(mesh, np.array([-0.5, 0.5]) * max(1 - total, 0) * mesh.base_pitch).max())
    if total < 1 and mesh.has_hollow_flank and handover < ROUNDING * mesh.pair.pinion.module:
        yield Finding(
            "contact_ratio",
            f"The contact ratio is {total:.3f}, under 1, but the next pair's tip is then only "
            f"{MICRONS * handover:.2g} µm from touching, and takes over. Round or relieve the tips, since they bear.",
        )
    elif total < 1:
        yield Finding(
            "contact_ratio",
            f"The contact ratio is {total:.3f}, under 1: one tooth pair lets go before the next takes over, "
            f"and the teeth knock on their tips. {remedy}",
            "fail",
        )
    elif transverse < 1:
        yield Finding(
            "contact_ratio",
            f"The transverse contact ratio is {transverse:.3f}, under 1: only the helix (overlap ratio "
            f"{mesh.overlap_ratio:.3f}) keeps the teeth in contact. {remedy}",
        )


def _is_undercut(geometry: GearGeometry) -> bool:
    return geometry.gear.profile_shift < least_shift_without_undercut(geometry) - ROUNDING


def _undercut(geometry: GearGeometry) -> Iterator[Finding]:
    gear = geometry.gear
    if geometry.teeth < 0:
        return
    if gear.root_shape == "drawn":
        # The model's fillet says nothing about the hob; the standard rack's flank reaches one module deep.
        least = 1 - geometry.reference_radius * math.sin(geometry.transverse_pressure_angle) ** 2 / gear.module
        state = "would be undercut by a standard hob, which the model does not show"
    else:
        least = least_shift_without_undercut(geometry)
        state = "is undercut, which weakens its roots"
    if gear.profile_shift < least - ROUNDING:
        yield Finding(
            "undercut",
            f"{gear.title} ({gear.teeth} teeth, profile shift {gear.profile_shift:.4g}) {state}. "
            f"Raise its profile shift to {math.ceil(1000 * least) / 1000:.3f}, or give it more teeth.",
        )


def _interference(mesh: MeshGeometry, index: int) -> Iterator[Finding]:
    geometry, mate = mesh.gears[index], mesh.gears[1 - index]
    gear, form_roll = geometry.gear, mesh.roots[index].form_roll
    overrun = form_roll - (mesh.line_of_action - mate.tip_roll)
    if overrun <= ROUNDING * gear.module:
        return
    cleared = is_generated(geometry) and (_is_undercut(geometry) or gear.protuberance > 0)
    shorter = float(mate.radius_at(mesh.line_of_action - form_roll))
    diameter = f", to a diameter of {2 * abs(shorter):.6g} mm" if mate.gear.kind in ("external", "internal") else ""
    outcome = "into its undercut" if cleared else "and cuts into its root"
    yield Finding(
        "interference",
        f'The tip of "{mate.gear.label}" runs {overrun:.3g} mm of the line of action past the start of the '
        f'involute of "{gear.label}", {outcome}. That stretch is left out of the path of contact. Raise the '
        f'profile shift of "{gear.label}", or shorten the tips of "{mate.gear.label}" by '
        f"{mate.outer_radius - shorter:.3g} mm{diameter}.",
        "warning" if cleared else "fail",
    )


def _tip_thickness(geometry: GearGeometry) -> Iterator[Finding]:
    gear = geometry.gear
    remedy = "Lower its profile shift or shorten its tips."
    thickness = geometry.thickness_at(geometry.tip_radius) * math.cos(geometry.helix_angle)
    if thickness <= 0:
        yield Finding(
            "pointed_tip",
            f"{gear.title} has pointed teeth: the flanks meet {geometry.tip_radius - geometry.pointed_radius:.3g} mm "
            f"below the tip. The path of contact ends there. {remedy}",
            "fail",
        )
    elif thickness < _THIN_TIP * gear.module:
        yield Finding(
            "pointed_tip",
            f"{gear.title} has nearly pointed teeth: the tips are {thickness:.3g} mm thick, under "
            f"{_THIN_TIP:g} modules, and chip easily. {remedy}",
        )


def _tip_clearance(mesh: MeshGeometry, index: int) -> Iterator[Finding]:
    gear, mate = mesh.pair.gears[index], mesh.pair.gears[1 - index]
    clearance = mesh.tip_clearances[index]
    remedy = f'Shorten the tips of "{gear.label}", deepen the roots of "{mate.label}" or {mesh.back_off}.'
    if clearance < -ROUNDING * gear.module:
        yield Finding(
            "jamming",
            f'The gears jam: the tips of "{gear.label}" reach {-clearance:.3g} mm into the root circle of '
            f'"{mate.label}". {remedy}',
            "fail",
        )
    elif clearance < (_SMALL_CLEARANCE - ROUNDING) * gear.module:
        yield Finding(
            "tip_clearance",
            f'The tips of "{gear.label}" clear the root circle of "{mate.label}" by only '
            f"{max(clearance, 0):.3g} mm, under {_SMALL_CLEARANCE:g} modules. {remedy}",
        )

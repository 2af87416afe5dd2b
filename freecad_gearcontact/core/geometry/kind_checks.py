"""Faults that only internal or bevel pairs can have."""

import math
from collections.abc import Iterator

from ..findings import Finding
from .bevel import Cones, outer_cone_distance
from .involute import involute
from .mesh import ROUNDING, MeshGeometry
from .tip_edges import deepest_cut

_CONE_ROUNDING = 0.011  # degrees: angles that were typed with two decimals count as right
_APEX_ROUNDING = 0.01  # modules
_USUAL_FACE = 0.35  # of the cone distance; a third, and a little for rounding


def kind_findings(mesh: MeshGeometry) -> Iterator[Finding]:
    if mesh.has_hollow_flank:
        yield from _tip_interference(mesh)
    if mesh.pair.kind == "internal":
        yield from _radial_assembly(mesh)
    if mesh.cones is not None:
        yield from _cone_findings(mesh.cones)


def _tip_interference(mesh: MeshGeometry) -> Iterator[Finding]:
    depth = deepest_cut(mesh)
    if depth > ROUNDING * mesh.pair.pinion.module:
        yield Finding(
            "tip_interference",
            f"The gears cannot turn: away from the mesh their tips cut {depth:.3g} mm into each other, as they do when "
            "the tooth counts differ by too little. Shorten the tips, raise the pressure angle, or shift the profiles "
            "so that the working pressure angle rises.",
            "fail",
        )


def _radial_assembly(mesh: MeshGeometry) -> Iterator[Finding]:
    """The condition against trimming interference, as in KHK's gear handbook."""
    ring, pinion = sorted(mesh.gears, key=lambda gear: gear.teeth)
    ratio = -pinion.teeth / ring.teeth
    tips = [math.acos(min(gear.base_radius / gear.outer_radius, 1)) for gear in (pinion, ring)]
    cosines = (math.cos(tips[0]) / math.cos(tips[1])) ** 2
    squared_sine = (1 - cosines) / (1 - ratio**2)
    if squared_sine <= 0:
        return
    if squared_sine < 1:
        own = math.asin(math.sqrt(squared_sine)) + involute(tips[0]) - involute(mesh.working_pressure_angle)
        other = math.asin(math.sqrt((1 / cosines - 1) / (1 / ratio**2 - 1)))
        if own * ratio >= other + involute(tips[1]) - involute(mesh.working_pressure_angle):
            return
    yield Finding(
        "radial_assembly",
        f'"{pinion.gear.label}" cannot be moved into mesh sideways: its tips would catch on those of '
        f'"{ring.gear.label}". '
        + (
            "A herringbone cannot slide in along its axis either, so split the ring or make the gears in place."
            if pinion.gear.herringbone
            else "Slide it in along its axis."
        ),
    )


def _cone_findings(cones: Cones) -> Iterator[Finding]:
    pair = cones.pair
    fitting = pair.fitting_cone_angles(pair.shaft_angle)
    if max(abs(gear.cone_angle - angle) for gear, angle in zip(pair.gears, fitting, strict=True)) > _CONE_ROUNDING:
        yield Finding(
            "cone_angles",
            f"The cone angles are {pair.pinion.cone_angle:.6g}° and {pair.wheel.cone_angle:.6g}°, but these tooth "
            f"counts on shafts at {math.degrees(cones.shaft_angle):.6g}° need {fitting[0]:.4f}° and {fitting[1]:.4f}°. "
            "The figures are for teeth of equal pitch; as drawn they bear less evenly. Set those angles.",
        )
    offsets = pair.pinion_setback, pair.wheel_setback, pair.axis_offset
    if max(map(abs, offsets)) > _APEX_ROUNDING * pair.pinion.module:
        yield Finding(
            "apexes_apart",
            f'The apexes do not meet: "{pair.pinion.label}" stands {offsets[0]:.3g} mm and "{pair.wheel.label}" '
            f"{offsets[1]:.3g} mm back from where the axes cross, and the axes pass {abs(offsets[2]):.3g} mm apart. "
            "Backlash and contact ratio allow for the setbacks, but the pressure does not: the contact moves to one "
            "end of the face. Move the gears until their apexes meet.",
        )
    if cones.outer - cones.inner > _USUAL_FACE * min(map(outer_cone_distance, pair.gears)):
        yield Finding(
            "long_bevel_face",
            f"The common face is {(cones.outer - cones.inner) / cones.outer:.0%} of the cone distance. Beyond a third, "
            "the small teeth near the apex add little and break first under any misalignment. Shorten the face.",
        )

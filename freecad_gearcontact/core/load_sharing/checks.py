"""What the loaded contact shows that a designer should look into."""

from collections.abc import Iterator

from ..findings import Finding
from ..units import MICRONS
from .cycle import LoadSharing
from .cylindrical import CylindricalModel

# Modules. Any load closes some gap at a sharp tip; less than this is lost in the pitch errors of the finest gears.
_SLIGHT_GAP = 1e-3
_WIDEST_SPAN = 1.5  # modules of face per spline


def loaded_findings(model: CylindricalModel, sharing: LoadSharing) -> Iterator[Finding]:
    yield from _tip_corner_contact(model, sharing)
    yield from _near_base_circle(model, sharing)
    yield from _wide_face(model)


def _tip_corner_contact(model: CylindricalModel, sharing: LoadSharing) -> Iterator[Finding]:
    parts = [
        f'those of "{gear.label}" until {tip.overrun:.2g} mm {where} it, with up to {tip.max_line_load:.3g} N/mm '
        f"(about {MICRONS * tip.closed_gap:.2g} µm {'more ' if gear.tip_relief else 'of '}tip relief would "
        "all but clear them)"
        for gear, tip, where in zip(
            model.mesh.pair.gears, sharing.tip_contact.values(), ("after", "before"), strict=True
        )
        if tip is not None and tip.closed_gap > _SLIGHT_GAP * gear.module
    ]
    if parts:
        yield Finding(
            "tip_corner_contact",
            f"Under load the tips' corners bear outside the path of contact: {', and '.join(parts)}. The pressure "
            "on a corner depends on how it is rounded, and is higher than any that is stated here.",
        )


def _near_base_circle(model: CylindricalModel, sharing: LoadSharing) -> Iterator[Finding]:
    mesh = model.mesh
    roll = mesh.path[0] + sharing.worst_point.path_position
    for index, own_roll in enumerate((roll, mesh.line_of_action - roll)):
        if own_roll < 2 * model.least_roll(index):
            gear = mesh.pair.gears[index]
            yield Finding(
                "contact_at_base_circle",
                f'The pressure peaks at the base circle of "{gear.label}", where the flank is too sharply curved '
                f"for Hertz's theory, so {sharing.max_pressure:.0f} MPa is only an estimate. Raise that gear's "
                "profile shift or relieve its mate's tips.",
            )


def _wide_face(model: CylindricalModel) -> Iterator[Finding]:
    for body in model.bodies:
        width = body.gear.face_width / body.gear.module
        if width / body.model.splines.count > _WIDEST_SPAN:
            yield Finding(
                "wide_face",
                f'The face of "{body.gear.label}" is {width:.0f} modules wide, too wide for its teeth\'s bending to '
                "be resolved along it. A load on a short stretch reads too stiff. Raise mesh_fineness.",
            )

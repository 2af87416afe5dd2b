"""What a non-circular pair's result says in words: warnings, assumptions and methods."""

import math
from collections.abc import Iterator

from ..conditions import Conditions
from ..findings import Finding
from ..pair import ROLES
from ..strength import Allowable
from .centrodes import Centrodes
from .equivalent import hollow_addendum
from .pair import NonCircularPair
from .stresses import Stresses
from .summary import Geometry, Place

_STEEP = 45.0  # degrees: beyond it the teeth push the shafts apart harder than they drive
_EXACT = 1e-7  # a ratio scale this near to 1 is the rounding of the integral
# What an equivalent pair says about the teeth. Its backlash and inertia mean nothing here.
_OF_THE_TEETH = (
    "contact_ratio",
    "interference",
    "pointed_tip",
    "jamming",
    "tip_clearance",
    "tip_corner_contact",
    "contact_at_base_circle",
    "wide_contact",
    "wide_face",
)

METHODS = {
    "centrodes": (
        "Centrodes from the ratio i = ω1/ω2: r1 = a/(1 + i), r2 = a − r1 and φ2 = ∫dφ1/i. The pinion's curvature is "
        "(1 + i)³(1 + i + i″)/(a·((1 + i)² + i′²)^1.5), and the wheel's is the same for 1/i over φ2. The pinion's "
        "perimeter is π·m·z. A radius of curvature ρ gives the equivalent tooth count 2ρ/m."
    ),
    "stresses": (
        "The normal force is T/(r1·cos ψ), where the pressure angle ψ is the rack's plus the slant of the centrodes. "
        "At a few places, the spur pair with the centrodes' curvatures is solved under that force over a whole mesh "
        "cycle, with finite-element teeth. Between them, pressure over √(force·flank curvature) and root stress "
        "over force are interpolated."
    ),
}


def shape_findings(pair: NonCircularPair, geometry: Geometry, steepest: Place) -> Iterator[Finding]:
    for role, centrode in zip(ROLES, (geometry.pinion, geometry.wheel), strict=True):
        fewest, limit = centrode.least_equivalent_teeth, geometry.undercut_limit
        if fewest.value < limit:
            yield Finding(
                "undercut",
                f"The {role} is undercut: at a pinion angle of {fewest.pinion_angle:.4g}° it is curved like a gear of "
                f"{fewest.value:.2f} teeth, under the limit of {limit:.2f}. Give the pinion at least "
                f"{math.ceil(pair.teeth * limit / fewest.value)} teeth, or use a gentler law.",
            )
        if hollow := centrode.least_concave_radius:
            stretches = ", ".join(f"{start:.1f}° to {end:.1f}°" for start, end in centrode.concave_stretches)
            addendum = hollow_addendum(pair, 2 * hollow.value / geometry.module)
            yield Finding(
                "concave_centrode",
                f"The {role}'s centrode is concave at pinion angles of {stretches}, with a radius down to "
                f"{hollow.value:.4g} mm. A hob or a rack cannot cut that: use a smaller shaper cutter, or cut along "
                f"the outline. The stresses take the addendum there as shortened, down to {addendum:.2f} modules, so "
                "that the tips clear the mate's fillets.",
            )
    if steepest.value > _STEEP:
        yield Finding(
            "steep_pressure_angle",
            f"The pressure angle reaches {steepest.value:.1f}° at a pinion angle of {steepest.pinion_angle:.4g}°. Over "
            f"{_STEEP:g}° the teeth push the shafts apart harder than they drive. Let the ratio change more slowly.",
        )


def tooth_findings(centrodes: Centrodes, stresses: Stresses) -> Iterator[Finding]:
    """Each kind once: where it fails, or else where the pressure is highest."""
    found = [
        ((finding.severity == "fail", result.max_pressure), step, finding)
        for step, result in stresses.anchors.items()
        for finding in result.warnings
        if finding.code in _OF_THE_TEETH
    ]
    worst = {finding.code: (step, finding) for _, step, finding in sorted(found, key=lambda item: item[0])}
    for code, (step, finding) in worst.items():
        where = f"In the equivalent spur pair at a pinion angle of {math.degrees(centrodes.angles[0, step]):.4g}°"
        yield Finding(code, f"{where}: {finding.message}", finding.severity)


def assumptions(
    pair: NonCircularPair, geometry: Geometry, conditions: Conditions, allowable: Allowable
) -> Iterator[str]:
    sense = "clockwise, through the law backward" if conditions.reverse else "counterclockwise"
    yield f"The pinion drives {sense}, with a constant torque. The ratio law is {geometry.law}."
    if abs(geometry.ratio_scale - 1) > _EXACT:
        yield f"Every ratio is multiplied by {geometry.ratio_scale:.7f}, so that the wheel closes exactly."
    yield (
        f"The teeth are straight and have no profile shift, relief or errors. Their basic rack has a pressure angle "
        f"of {pair.pressure_angle:g}°, and in modules an addendum of {pair.addendum:g}, a dedendum of "
        f"{pair.dedendum:g} and a root radius of {pair.root_radius:g}."
    )
    for role in ROLES:
        gear = pair.gear_fields(role)
        yield f"The {role} has E = {gear['youngs_modulus']:g} MPa and ν = {gear['poisson_ratio']:g}."
    if allowable.assumed:
        yield f"No allowable contact stress is given. With {allowable}, the verdict cannot be a pass."
    yield (
        "At each angle the teeth are those of a solid round gear with the centrode's curvature there, and the stress "
        "is the peak of its whole mesh cycle, wherever the teeth really stand."
    )
    yield (
        "The load is static. The wheel speeds up and slows down in each turn, and the torque that this takes is not "
        "included. Shafts and bearings are rigid, and there is no friction."
    )

"""What a rating has to warn of: a safety that falls short, a strength that is not known, a case out of range."""

from collections.abc import Iterator

from ..findings import Finding, Severity
from ..materials import PLASTIC_GROUPS
from ..units import MICRONS
from .dynamic import SEPARATING
from .inputs import SLOWEST, RatedGear, RatedMesh
from .pitting import HIGHEST_CONTACT_RATIO
from .result import Check, GearRating, Rating
from .statements import gear_names, named, torque_in_words
from .tooth_root import NOTCH_RANGE, STEEPEST_HELIX, THINNEST_RIM, THINNEST_RING, backing

# The ranges in which ISO 6336 and the tolerances of ISO 1328-1 hold, both ends included.
_CONTACT_RATIOS = (1.0, HIGHEST_CONTACT_RATIO)
_PRESSURE_ANGLES = (15.0, 25.0)  # degrees
_MODULES = (0.5, 70.0)  # mm
_VISCOSITIES = (10.0, 500.0)  # mm²/s
_ROUGHEST_ROOT = 40.0  # Rz in µm


def rating_findings(rated: RatedMesh, rating: Rating) -> Iterator[Finding]:
    yield from _shortfalls(rated, rating)
    yield from _strength_findings(rated, rating)
    if rating.is_near_resonance:
        yield Finding(
            "resonance",
            f"The teeth mesh at {rating.resonance_ratio:.2f} times the pair's natural frequency, where the dynamic "
            "load can be well over the rated one. Change the speed or the number of teeth.",
        )
    causes = [*_mesh_out_of_range(rated, rating)]
    for gear, own in zip(rated.gears, rating.gears, strict=True):
        causes += _gear_out_of_range(gear, own)
    if causes:
        yield Finding(
            "rating_range",
            f"The rating is an estimate, as the case is outside the range of ISO 6336: {'; '.join(causes)}. "
            "Allow more safety, or confirm it by a test.",
        )


def is_conclusive(rating: Rating) -> bool:
    """Whether safeties that suffice show that the pair holds."""
    has_speed = rating.factors["dynamic"].source != "assumed"
    return has_speed and all(check.basis == "fatigue" for check in rating.checks())


def _shortfalls(rated: RatedMesh, rating: Rating) -> Iterator[Finding]:
    short = [check for check in rating.checks() if check.is_short and check.basis != "assumed"]
    to = "to roughly" if rating.max_torque_doubt else "to"
    lower = "Lower the torque" + (f" {to} {torque_in_words(rating.max_torque)}" if rating.max_torque else "")
    guessed = _guessed(rated)
    better = f" Or give {guessed}, for which the rating assumes unfavorable values." if guessed else ""
    if flanks := [check for check in short if check.part == "flank"]:
        remedy = f"{lower}, widen the face, or use larger gears or harder flanks.{better}"
        yield Finding("contact_safety", f"{_safeties(rated, flanks)} {remedy}", _severity(flanks))
    if roots := [check for check in short if check.part == "root"]:
        remedy = f"{lower}, or use a larger module, a wider face, a rounder root or a stronger material.{better}"
        yield Finding("root_safety", f"{_safeties(rated, roots)} {remedy}", _severity(roots))


def _severity(checks: list[Check]) -> Severity:
    return "fail" if any(check.is_known for check in checks) else "warning"


def _safeties(rated: RatedMesh, checks: list[Check]) -> str:
    against = {"fatigue": "fatigue", "static": "yielding", "allowable": "the allowable stress"}
    parts = (
        f"the {check.part} of {named(rated, check.role)} has {check.stress:.0f} MPa and a safety of "
        f"{check.safety:.3g} against {against[check.basis]}, where {check.minimum:g} is required"
        for check in checks
    )
    return f"With all load factors {'; '.join(parts)}."


def _guessed(rated: RatedMesh) -> str:
    conditions, gears = rated.conditions, rated.mesh.pair.gears
    given = {
        "the speed": conditions.speed,
        "the life": conditions.life,
        "the accuracy grades": all(gear.accuracy_grade for gear in gears),
        "the roughness": all(gear.geometry.gear.flank_roughness for gear in rated.gears if gear.group),
    }
    return ", ".join(name for name, value in given.items() if not value)


def _strength_findings(rated: RatedMesh, rating: Rating) -> Iterator[Finding]:
    checks = list(rating.checks())
    if weak := [check for check in checks if check.basis == "assumed" and check.is_short]:
        yield Finding(
            "unknown_steel",
            f"The steel of {gear_names(rated, weak)} is not known, and the softest would not hold. Choose a "
            "material, or give the endurance limits.",
        )
    unknown = [check for check in checks if check.basis == "unknown"]
    if unknown and all(check.part == "root" for check in unknown):  # else there is no allowable stress either
        yield Finding(
            "unknown_strength",
            f"The root strength of {gear_names(rated, unknown)} is not known, so a safety and the largest torque are "
            "missing. Choose a material, or give its endurance limits or its yield strength.",
        )
    if static := [check for check in checks if check.basis == "static"]:
        parts = " and ".join(dict.fromkeys(f"{check.part}s" for check in static))
        yield Finding(
            "static_check",
            f"For the {parts} of {gear_names(rated, static)} there is no fatigue data, so this is a static check "
            "against first yield at room temperature. Gears that run for long fail at much less. Give endurance "
            "limits, or test the gears.",
        )
    if plastic := [gear.name for gear in rated.gears if gear.material.group in PLASTIC_GROUPS]:
        yield Finding(
            "plastic_gear",
            f"Plastic teeth, as on {' and '.join(plastic)}, also fail by heat, wear and creep, which are not rated. "
            "Printed ones are weaker across their layers and with partial infill. Print them flat and solid, and "
            "test them under load.",
        )


def _mesh_out_of_range(rated: RatedMesh, rating: Rating) -> Iterator[str]:
    pair, viscosity = rated.mesh.pair, rated.conditions.viscosity
    if rating.on_equivalent_gears:
        yield "bevel gears are rated on their equivalent spur gears, not by ISO 10300"
    if pair.conical_gear or pair.rim_stagger:
        yield "a slight cone or staggered rims enter only through the face load factor of the loaded contact"
    if span := _missed(rated.transverse_ratio, _CONTACT_RATIOS):
        yield f"the transverse contact ratio of {rated.transverse_ratio:.3g} is not {span}"
    if (dynamic := rating.factors["dynamic"]).value > SEPARATING and dynamic.source != "given":
        yield f"at a dynamic factor of {dynamic.value:.3g} the teeth would part and rattle, which its formula ignores"
    if span := _missed(pair.pinion.pressure_angle, _PRESSURE_ANGLES, "°"):
        yield f"the pressure angle of {pair.pinion.pressure_angle:g}° is not {span}"
    if abs(pair.pinion.helix_angle) > STEEPEST_HELIX:
        yield f"the helix angle of {abs(pair.pinion.helix_angle):g}° is over {STEEPEST_HELIX:g}°"
    if span := _missed(pair.pinion.module, _MODULES):
        yield f"the tolerances are for modules {span} mm, not {pair.pinion.module:.3g} mm"
    if any(gear.group for gear in rated.gears):
        if rated.velocity is not None and rated.velocity < SLOWEST:
            yield f"at {rated.velocity:.2g} m/s, under {SLOWEST:g} m/s, wear often sets the limit"
        if viscosity is not None and (span := _missed(viscosity, _VISCOSITIES)):
            yield f"the viscosity of {viscosity:g} mm²/s is not {span}"


def _missed(value: float, limits: tuple[float, float], unit: str = "") -> str:
    """The range in words, if the value is outside it."""
    low, high = limits
    return "" if low <= value <= high else f"from {low:g}{unit} to {high:g}{unit}"


def _gear_out_of_range(gear: RatedGear, own: GearRating) -> Iterator[str]:
    notch, (low, high) = own.critical_section.notch_parameter, NOTCH_RANGE
    if not low <= notch <= high:
        shape = "sharp" if notch > high else "shallow"
        yield f"the root of {gear.name} is too {shape}, with a notch parameter of {notch:.3g}, not {low:g} to {high:g}"
    if backing(gear) <= (THINNEST_RING if gear.geometry.teeth < 0 else THINNEST_RIM):
        yield f"the rim of {gear.name} is so thin that it may crack through"
    if gear.group and MICRONS * gear.root_roughness > _ROUGHEST_ROOT:
        yield f"the root of {gear.name} is rougher than {_ROUGHEST_ROOT:g} µm"

"""A rating in words: its summary, and what it takes for granted."""

import math
from collections.abc import Iterable, Iterator

from ..materials import MILD_STEEL
from ..pair import ROLES
from ..units import MICRONS
from .distribution import ONE_END_UNLOADED
from .dynamic import SEPARATING, is_near_resonance
from .inputs import ASSUMED_LIFE, ASSUMED_TEMPERATURE, ASSUMED_VISCOSITY, FASTEST, SLOWEST, RatedGear, RatedMesh
from .life import plastic_root_limit
from .loads import Loads
from .result import Check, Rating
from .stiffness import FULL_LOAD


def named(rated: RatedMesh, role: str) -> str:
    return rated.gears[ROLES.index(role)].name


def gear_names(rated: RatedMesh, checks: Iterable[Check]) -> str:
    return " and ".join(dict.fromkeys(named(rated, check.role) for check in checks))


def torque_in_words(torque: float) -> str:
    """To three digits and rounded down, so that it holds as it is written."""
    step = 10 ** (math.floor(math.log10(torque)) - 2) if torque else 1
    return f"{math.floor(torque / step) * step:g} N·m"


def rating_summary(rated: RatedMesh, rating: Rating) -> str:
    checks = list(rating.checks())
    if rating.max_torque is None or rating.limited_by is None:
        return "A strength is not known, so the pair is not rated."
    flank, root = (min(check.safety or 0 for check in checks if check.part == part) for part in ("flank", "root"))
    bases, dynamic = {check.basis for check in checks}, rating.factors["dynamic"]
    resonant = dynamic.source == "computed" and rating.is_near_resonance
    at_limit = dynamic.source == "computed" and dynamic.value == SEPARATING
    provisos = {
        "on the equivalent spur gears": rating.on_equivalent_gears,
        "if the steel is the softest": "assumed" in bases,
        "in a static check" if bases == {"static"} else "partly in a static check": "static" in bases,
        f"at up to {FASTEST:g} m/s": dynamic.source == "assumed",
        "by a rough estimate near resonance": resonant,
        f"with the dynamic factor at the standard's limit of {SEPARATING:g}": at_limit,
    }
    opening = "".join(f"{text}, " for text, applies in provisos.items() if applies)
    role, part = rating.limited_by.split("_")
    sentence = (
        f"{opening}the safety is {flank:.3g} for the flanks and {root:.3g} for the roots, and the pair carries "
        f"{torque_in_words(rating.max_torque)}, limited by the {part} of {named(rated, role)}."
    )
    doubt = rating.max_torque_doubt
    return sentence[0].upper() + sentence[1:] + (f" That torque is only a rough figure: {doubt}." if doubt else "")


def doubt_of_capacity(rated: RatedMesh, loads: Loads) -> str | None:
    """The warnings are for the given torque. The largest one has load factors of its own, which may mean less."""
    by_formula = "dynamic" not in rated.given
    if by_formula and rated.velocity is not None and is_near_resonance(loads.resonance_ratio, loads.line_load):
        return f"there the pair runs near resonance, with a dynamic factor of {loads.dynamic:.4g}"
    parting = by_formula and loads.dynamic >= SEPARATING
    one_ended = "contact_face_load" not in rated.given and loads.contact_face_load > ONE_END_UNLOADED
    if loads.line_load < FULL_LOAD and (parting or one_ended):
        return (
            f"at {loads.line_load:.2g} N/mm the teeth's errors and gaps outweigh their deflection, and the factors "
            f"multiply the load by {loads.on_flank / (loads.application * loads.mesh_load):.4g}"
        )
    return None


def rating_assumptions(rated: RatedMesh, rating: Rating) -> Iterator[str]:
    conditions = rated.conditions
    if weak := [check for check in rating.checks() if check.basis == "assumed"]:
        yield (
            f"The strength of {gear_names(rated, weak)} is not given. The rating takes the softest wrought steel of "
            f"ISO 6336-5, with endurance limits of {MILD_STEEL.contact_endurance_limit:g} MPa for the flank and "
            f"{MILD_STEEL.root_endurance_limit:g} MPa for the root, so the pair can neither pass nor fail on it. "
            "Harder steels run in less, and have larger load factors."
        )
    if conditions.speed is None:
        yield (
            f"No speed is given. The rating takes each factor at its worst from {SLOWEST:g} to {FASTEST:g} m/s on the "
            "pitch circle, out of resonance, and the longest life. Without it the pair cannot pass."
        )
    if defaults := [*_defaults(rated, rating), *(text for gear in rated.gears for text in _gear_defaults(gear))]:
        yield f"As they are not given, the rating takes {'; '.join(defaults)}."
    for gear in rated.gears:
        if gear.geometry.gear.reversed_bending:
            yield f"The teeth of {gear.name} are bent both ways, as an idler's or a planet's."
    if rating.max_torque and rating.factors["contact_face_load"].value == rating.face_load_factor_by_loaded_contact:
        yield (
            "The largest torque rests on the loaded contact under the given one. More load spreads better over a "
            "crowned or misaligned face, so analyze again at the largest torque to get a closer figure."
        )
    yield "The rating is for a steady torque. Scuffing, micropitting, wear and flank fracture are not rated."


def _defaults(rated: RatedMesh, rating: Rating) -> Iterator[str]:
    conditions = rated.conditions
    if rating.factors["application"].source == "assumed":
        yield "a drive without shocks"
    if conditions.speed is not None and conditions.life is None:
        yield f"a life of {ASSUMED_LIFE:g} hours"
    if conditions.viscosity is None and any(gear.group for gear in rated.gears):
        yield f"mineral oil of {ASSUMED_VISCOSITY:g} mm²/s"
    has_curves = any(plastic_root_limit(gear.material.group, 1, 1) for gear in rated.gears)
    if conditions.tooth_temperature is None and has_curves:
        yield f"plastic teeth at {ASSUMED_TEMPERATURE:g} °C"
    if conditions.shaft_span is None and rating.factors["contact_face_load"].source != "given":
        yield "the smaller gear midway between its bearings"


def _gear_defaults(gear: RatedGear) -> Iterator[str]:
    own = gear.geometry.gear
    parts = [] if own.accuracy_grade else [f"accuracy grade {gear.grade}"]
    if gear.group and not (own.flank_roughness and own.root_roughness):
        roughness = gear.root_roughness if own.flank_roughness else gear.flank_roughness
        parts.append(f"a roughness Rz of {MICRONS * roughness:g} µm")
    if parts:
        yield f"{' and '.join(parts)} for {gear.name}"

"""A mesh as the rating sees it, with an assumption in the place of each input that is not given.

The standard's empirical formulas take deviations and roughness in µm, and so do the modules of this package.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from ..conditions import Conditions
from ..geometry.gaps import mounting_gap
from ..geometry.involute import GearGeometry
from ..geometry.mesh import MeshGeometry
from ..materials import MILD_STEEL, PLASTIC_GROUPS, STEEL_GROUPS, STRENGTHS, Material, material_of
from ..operation import running
from ..pair import ROLES
from ..units import MICRONS
from .groups import GROUPS, Group
from .tolerances import Tolerances, tolerances

# The coarsest grade and surface in the examples of ISO/TR 6336-30, and for plastics the coarsest grade there is.
ASSUMED_GRADE, ASSUMED_PLASTIC_GRADE, ASSUMED_ROUGHNESS = 8, 11, 0.018
# Round figures on the safe side of common use: hours, mm²/s and °C.
ASSUMED_LIFE, ASSUMED_VISCOSITY, ASSUMED_TEMPERATURE = 20000.0, 100.0, 60.0
# Without a speed each factor is taken at the worse end of these pitch-line velocities in m/s, and life at its end.
SLOWEST, FASTEST, LONGEST = 1.0, 5.0, 1e10
STEEL_MODULI = (190000.0, 220000.0)


@dataclass(frozen=True)
class RatedGear:
    role: str
    geometry: GearGeometry
    material: Material  # with the gear's own strength values
    is_plain_steel: bool  # so that a strength which it lacks may be assumed
    group: Group | None
    grade: int
    tolerances: Tolerances
    diameter: float  # the real one; for a rack, its pinion's
    flank_roughness: float  # mm
    root_roughness: float
    cycles: float

    @property
    def name(self) -> str:
        return f'"{self.geometry.gear.label}"'

    @property
    def contact_limit(self) -> float | None:
        """σ_Hlim, known or assumed."""
        assumed = MILD_STEEL.contact_endurance_limit if self.is_plain_steel else None
        return self.material.contact_endurance_limit or assumed

    @property
    def root_limit(self) -> float | None:
        """σ_Flim, known or assumed."""
        return self.material.root_endurance_limit or (MILD_STEEL.root_endurance_limit if self.is_plain_steel else None)

    @property
    def tooth_height(self) -> float:
        return self.geometry.outer_radius - self.geometry.root_radius


@dataclass(frozen=True)
class RatedMesh:
    mesh: MeshGeometry
    conditions: Conditions
    gears: tuple[RatedGear, RatedGear]
    given: dict[str, float]  # factors
    force: float  # F_t, on the reference circle
    width: float
    transverse_ratio: float
    overlap_ratio: float
    velocity: float | None  # m/s
    lead_gap: float  # µm across the face, from the misalignment that is given or modelled

    @property
    def by_size(self) -> tuple[RatedGear, RatedGear]:
        """The standard's pinion is the smaller gear, whichever drives."""
        one, other = self.gears
        return (one, other) if abs(one.geometry.teeth) <= abs(other.geometry.teeth) else (other, one)

    @property
    def total_ratio(self) -> float:
        return self.transverse_ratio + self.overlap_ratio


def rated_mesh(mesh: MeshGeometry, conditions: Conditions) -> RatedMesh:
    pinion, speed = mesh.gears[0], conditions.speed
    along_reference = math.cos(pinion.transverse_pressure_angle) * math.cos(mesh.base_helix_angle)
    settings = {"application": conditions.application_factor, "mesh_load": conditions.mesh_load_factor}
    return RatedMesh(
        mesh=mesh,
        conditions=conditions,
        gears=(_rated_gear(mesh, conditions, 0), _rated_gear(mesh, conditions, 1)),
        given={name: value for name, value in settings.items() if value is not None} | conditions.factors,
        force=mesh.normal_force(conditions.torque) * along_reference,
        width=mesh.face_width,
        transverse_ratio=mesh.transverse_contact_ratio,
        overlap_ratio=mesh.overlap_ratio,
        velocity=None if speed is None else running(mesh, conditions.torque, speed).pitch_line_velocity,
        lead_gap=MICRONS * _lead_gap(mesh, conditions),
    )


def helix_width(gear: RatedGear) -> float:
    """Of one helix, or of the whole face."""
    own = gear.geometry.gear
    return own.rim_width * (1 if own.herringbone else own.rims)


def _rated_gear(mesh: MeshGeometry, conditions: Conditions, index: int) -> RatedGear:
    geometry = mesh.gears[index]
    gear, library = geometry.gear, material_of(geometry.gear.material)
    material = replace(library, **{name: value for name in STRENGTHS if (value := getattr(gear, name))})
    low, high = STEEL_MODULI
    # With another modulus it is some other material under the default's name.
    is_misnamed = material.group == STEEL_GROUPS[0] and not low <= gear.youngs_modulus <= high
    is_plain_steel = material.group == STEEL_GROUPS[0] and not is_misnamed
    # A steel of which nothing is known is mild steel throughout: weak, but quick to run in.
    known = material.contact_endurance_limit or material.root_endurance_limit or conditions.allowable_contact_stress
    group = MILD_STEEL.group if is_plain_steel and not known else material.group
    grade = gear.accuracy_grade or (ASSUMED_PLASTIC_GRADE if material.group in PLASTIC_GROUPS else ASSUMED_GRADE)
    diameter = 2 * mesh.turning_radius(0 if gear.rack else index)
    cycles = LONGEST
    if conditions.speed is not None:
        turns = 60 * conditions.speed * (conditions.life or ASSUMED_LIFE) * mesh.pair.pinion.teeth / gear.teeth
        cycles = turns * gear.meshes_per_turn
    return RatedGear(
        role=ROLES[index],
        geometry=geometry,
        material=material,
        is_plain_steel=is_plain_steel,
        group=None if is_misnamed else GROUPS.get(group),
        grade=grade,
        tolerances=tolerances(grade, gear.module, diameter, gear.rim_width if gear.herringbone else gear.face_width),
        diameter=diameter,
        flank_roughness=gear.flank_roughness or ASSUMED_ROUGHNESS,
        root_roughness=gear.root_roughness or ASSUMED_ROUGHNESS,
        cycles=cycles,
    )


def _lead_gap(mesh: MeshGeometry, conditions: Conditions) -> float:
    pair, gap = mesh.pair, conditions.misalignment
    if (pair.axis_inclination or pair.axis_skew) and pair.conical_gear is None:
        ends = mounting_gap(mesh, np.full(2, mesh.nominal_roll), np.array(mesh.face), conditions.reverse)
        gap += float(ends[1] - ends[0])
    return abs(gap)

"""The rating's behavior: kinds of mesh, overrides, the largest torque and the verdict."""

import json
import math
from dataclasses import replace

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx

import freecad_gearcontact as gc
from freecad_gearcontact.core.conditions import Conditions
from freecad_gearcontact.core.geometry.mesh import mesh_geometry
from freecad_gearcontact.core.materials import MATERIALS
from freecad_gearcontact.core.rating.checks import rating_findings
from freecad_gearcontact.core.rating.factors import GEAR_FACTORS, MESH_FACTORS
from freecad_gearcontact.core.rating.inputs import rated_mesh
from freecad_gearcontact.core.rating.statements import rating_summary
from freecad_gearcontact.core.rating.study import rate
from freecad_gearcontact.core.serialization import plain

from ..support import EXAMPLES, mesh, pair, warnings_of

HARD = {"material": "case-hardened-steel", "accuracy_grade": 6}
SOUND = pair(24, 40, thickness_reduction=0.01, **HARD)


def rating_of(subject, torque=50, speed=1500, **conditions):
    """Without the loaded contact, which takes most of an analysis's time."""
    return rate(rated_mesh(mesh_geometry(subject), Conditions(torque, speed, **conditions)), 1.0)


def codes_of(subject, speed=1500):
    rated = rated_mesh(mesh_geometry(subject), Conditions(10, speed))
    return {finding.code: finding.message for finding in rating_findings(rated, rate(rated, 1.0))}


@st.composite
def pairs(draw):
    common = {
        "module": draw(st.sampled_from([0.3, 2, 30])),
        "pressure_angle": draw(st.floats(14, 30)),
        "root_radius": draw(st.floats(0, 0.4)),
        "root_shape": draw(st.sampled_from(["hobbed", "drawn"])),
        "addendum": draw(st.floats(0.5, 1.2)),
    }
    kind = draw(st.sampled_from(["external", "internal", "rack", "bevel"]))
    helix = 0 if kind == "bevel" else draw(st.sampled_from([0, 5, 35]))
    common["face_width"] = common["module"] * draw(st.floats(1, 20))

    def gear(teeth, **own):
        own |= {"material": draw(st.sampled_from(list(MATERIALS))), "accuracy_grade": draw(st.integers(1, 11))}
        return gc.Gear(teeth, **common, **own)

    try:
        first = gear(draw(st.integers(6, 40)), helix_angle=helix, profile_shift=draw(st.floats(-0.3, 0.8)))
        hand = helix if kind == "internal" else -helix
        second = gear(draw(st.integers(50, 300)), helix_angle=hand, internal=kind == "internal", rack=kind == "rack")
        subject = gc.Pair(first, second, shaft_angle=draw(st.floats(30, 150)) if kind == "bevel" else None)
        mesh_geometry(subject)
    except gc.GearContactError:
        assume(False)
    return subject


@settings(max_examples=150)
@given(pairs(), st.floats(1e-3, 1e4), st.one_of(st.none(), st.floats(1e-3, 1e5)))
def test_any_pair_has_finite_figures_and_holds_at_its_largest_torque(subject, torque, speed):
    rated = rated_mesh(mesh_geometry(subject), Conditions(torque, speed))
    rating = rate(rated, 1.0)
    json.dumps([plain(rating), plain(list(rating_findings(rated, rating)))], allow_nan=False)
    assert "N·m" in rating_summary(rated, rating)
    assert all(check.stress > 0 and check.safety > 0 for check in rating.checks())
    assert (rating.max_torque < torque) == any(check.is_short for check in rating.checks())
    if rating.max_torque > 1e-9:
        assert not any(check.is_short for check in rating_of(subject, rating.max_torque, speed).checks())


@pytest.mark.parametrize(("least", "part", "safety"), [(1.4, "flank", 1.0), (6, "root", 6)])
def test_the_largest_torque_uses_up_the_safety_that_limits_it(least, part, safety):
    rating = mesh(SOUND, 20, speed=1500, min_root_safety=least).rating
    assert rating.limited_by == f"pinion_{part}"
    again = mesh(SOUND, rating.max_torque, speed=1500, min_root_safety=least).rating.pinion
    assert (again.contact_safety if part == "flank" else again.root_safety) == approx(safety, rel=1e-4)


def test_the_largest_torque_is_found_beyond_a_resonance_at_lighter_loads():
    subject, speed = pair(material="case-hardened-steel"), 15000

    def holds(torque):
        return not any(check.is_short for check in rating_of(subject, torque, speed).checks())

    assert [holds(torque) for torque in (1, 3, 7, 8)] == [True, False, True, False]
    largest = [rating_of(subject, torque, speed).max_torque for torque in (1, 7, 8, 60, 600)]
    assert 7 < largest[0] < 8
    assert largest == approx([largest[0]] * 5, rel=1e-5)
    assert 1 < rating_of(subject, 3, speed).max_torque < 3


@pytest.mark.parametrize("internal", [False, True])
def test_it_does_not_matter_which_gear_drives(internal):
    small, large = gc.Gear(24, 2, 20, profile_shift=0.2, **HARD), gc.Gear(72, 2, 26, internal=internal, **HARD)
    forward, backward = rating_of(gc.Pair(small, large)), rating_of(gc.Pair(large, small), 150, 500)
    for one, other in zip(forward.gears, reversed(backward.gears), strict=True):
        assert (one.contact_safety, one.root_safety) == approx((other.contact_safety, other.root_safety))
    assert backward.max_torque == approx(3 * forward.max_torque, rel=1e-5)


def test_a_racks_and_a_bevels_nominal_stress_is_hertzs_on_their_curvature():
    angle = math.radians(20)
    rack = gc.Pair(gc.Gear(24, 2, 10), gc.Gear(30, 2, 10, rack=True))
    miter = gc.Pair(gc.Gear(24, 2, 10), gc.Gear(24, 2, 10), shaft_angle=90)
    mean_radius = 24 - 5 / math.sqrt(2)
    for subject, radius, curvature in ((rack, 24, 1), (miter, mean_radius, math.sqrt(2))):
        rating = rating_of(subject, 10)
        line_load = 10000 / (radius * math.cos(angle)) / 10
        hertz = math.sqrt(line_load * curvature / (radius * math.sin(angle)) * 206000 / (2 * math.pi * 0.91))
        assert rating.pinion.nominal_contact_stress == approx(hertz * rating.factors["contact_ratio"].value, rel=1e-3)
        assert rating.on_equivalent_gears == (subject is miter)
    assert "equivalent spur gears" in codes_of(miter)["rating_range"]


@pytest.mark.parametrize("shape", ["hobbed", "drawn"])
def test_the_nominal_root_stress_is_near_that_of_the_finite_elements(shape):
    result = mesh(pair(24, 40, root_shape=shape, root_radius=0.3), 5)
    assert result.rating.pinion.nominal_root_stress == approx(result.root_stress["pinion"].finite_element, rel=0.15)


def test_every_factor_can_be_given_and_then_counts():
    subject = pair(helix=15, **HARD)
    before = rating_of(subject)
    shown = before.factors | before.pinion.factors
    assert list(shown) == [*MESH_FACTORS, *GEAR_FACTORS]
    for name, factor in shown.items():
        after = rating_of(subject, factors=f"{factor.symbol} = {1.1 * factor.value}")
        assert (after.factors | after.pinion.factors)[name] == replace(factor, value=1.1 * factor.value, source="given")
        assert after.pinion.contact_safety * after.pinion.root_safety != approx(
            before.pinion.contact_safety * before.pinion.root_safety, rel=1e-3
        )
    one = rating_of(subject, factors={"wheel.root_life": 0.5})
    assert [gear.factors["root_life"].source for gear in one.gears] == ["computed", "given"]


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"factors": "Kv=1.1"}, 'Did you mean "K_v"'),
        ({"factors": "K_v=1,1"}, "decimal point"),
        ({"factors": "K_v=0.9"}, "out of range"),
        ({"factors": "K_v=nan"}, "not finite"),
        ({"factors": "pinion.K_v=1.1"}, "only a gear's own"),
        ({"factors": "K_v=1.1, dynamic=1.2"}, "twice"),
        ({"factors": 3}, "Give a mapping"),
        ({"shaft_offset": 20}, "shaft_span"),
        ({"pinion_flank_roughness": 6}, "0.5 mm"),
        ({"pinion_cutter_teeth": 12}, "internal gear"),
    ],
)
def test_bad_input_is_refused(keywords, message):
    with pytest.raises(gc.GearContactError, match=message):
        mesh(SOUND, **keywords)


def test_an_idler_keeps_seven_tenths_and_a_sun_counts_its_planets():
    plain_gear = rating_of(SOUND).pinion
    idler = rating_of(replace(SOUND, pinion=replace(SOUND.pinion, reversed_bending=True))).pinion
    assert (idler.root_safety, idler.contact_safety) == approx(
        (0.7 * plain_gear.root_safety, plain_gear.contact_safety)
    )
    sun = rating_of(replace(SOUND, pinion=replace(SOUND.pinion, meshes_per_turn=3)), life=100)
    assert (sun.pinion.load_cycles, sun.wheel.load_cycles) == approx((3 * 9e6, 9e6 * 24 / 40))


def test_without_a_speed_the_safeties_are_no_higher_than_at_any_that_it_stands_for():
    unknown = rating_of(SOUND, speed=None)
    assert unknown.factors["dynamic"].source == "assumed"
    for velocity in (1, 3, 5):
        known = rating_of(SOUND, speed=velocity / 0.024 * 30 / math.pi)
        assert all(a.safety <= b.safety for a, b in zip(unknown.checks(), known.checks(), strict=True))


def test_the_face_load_factor_is_the_larger_unless_one_is_chosen():
    def factor(**keywords):
        rating = mesh(SOUND, 50, speed=1500, pinion_lead_crowning=0.05, **keywords).rating
        return rating.factors["contact_face_load"].value, rating

    larger, rating = factor()
    assert larger == rating.face_load_factor_by_loaded_contact > rating.face_load_factor_by_iso
    assert factor(face_load_method="iso")[0] == rating.face_load_factor_by_iso
    added = rating_of(SOUND, misalignment=-0.01).effective_misalignment - rating_of(SOUND).effective_misalignment
    assert added == approx(0.85 * 0.01)  # hardened teeth run in by 15%


@pytest.mark.parametrize(
    ("subject", "cause"),
    [
        (pair(helix=35), "helix angle"),
        (pair(root_shape="drawn", root_radius=0), "too sharp"),
        (pair(pinion={"bore": 32}), "rim"),
        (pair(addendum=0.5), "contact ratio"),
    ],
)
def test_cases_outside_the_standard_are_named(subject, cause):
    assert cause in codes_of(subject)["rating_range"]


def test_resonance_is_reported():
    critical = 1500 / rating_of(SOUND, 10).resonance_ratio
    assert "resonance" in codes_of(SOUND, critical).keys() - codes_of(SOUND).keys()
    assert "part and rattle" in codes_of(SOUND, critical)["rating_range"]


def summary_of(subject, torque, speed, **conditions):
    rated = rated_mesh(mesh_geometry(subject), Conditions(torque, speed, **conditions))
    return rating_summary(rated, rate(rated, 1.0))


def test_safeties_that_rest_on_a_doubtful_dynamic_factor_say_so():
    critical = 1500 / rating_of(SOUND, 10).resonance_ratio
    assert summary_of(SOUND, 10, critical).startswith("By a rough estimate near resonance")
    assert summary_of(SOUND, 0.01, 1500).startswith("With the dynamic factor at the standard's limit of 2")
    assert summary_of(SOUND, 10, critical, factors="K_v=2").startswith("The safety is")


@pytest.mark.parametrize(
    ("subject", "torque", "speed", "doubt"),
    [
        (pair(), 50, None, "outweigh their deflection"),
        (pair(material="carbon-steel"), 50, 1500, "outweigh their deflection"),
        (pair(module=5, width=50, material="carbon-steel"), 1000, 6000, "near resonance"),
        (pair(module=5, width=50), 1000, 6000, "near resonance"),
    ],
)
def test_a_largest_torque_with_doubtful_factors_says_so_when_the_given_one_has_none(subject, torque, speed, doubt):
    rating = rating_of(subject, torque, speed)
    assert rating.line_load > 100 and rating.factors["dynamic"].value < 2
    assert doubt in summary_of(subject, torque, speed).partition("only a rough figure")[2]
    assert doubt in rating.max_torque_doubt


def test_a_largest_torque_within_the_standards_range_is_stated_plainly():
    assert "rough" not in summary_of(pair(module=5, width=50, **HARD), 500, 1500)
    assert "rough" not in summary_of(pair(), 50, 1500, factors="K_v=1.2, K_Hbeta=1.3")


def test_only_a_known_strength_passes_or_fails():
    def status(torque, **keywords):
        return mesh(SOUND, torque, **{"speed": 1500, **keywords}).verdict.status

    assert (status(5), status(300)) == ("pass", "fail")
    assert (status(5, material="steel"), status(300, material="steel"), status(5, speed=None)) == ("check",) * 3
    limits = {f"{role}_{part}_endurance_limit": 1500 for role in ("pinion", "wheel") for part in ("contact", "root")}
    assert status(5, material="steel", **limits) == "pass"


def test_weak_flanks_are_reported_once_and_set_the_impact_limits_stress():
    result = mesh(SOUND, 300, speed=1500)
    assert [warning.code for warning in result.warnings if warning.severity == "fail"] == [
        "contact_safety",
        "root_safety",
    ]
    assert "contact_pressure" not in warnings_of(result)
    assert result.allowable_contact_stress == approx(result.rating.pinion.permissible_contact_stress, rel=1e-3)


def test_a_local_peak_that_the_rating_misses_is_still_found():
    result = mesh(SOUND, 40, speed=1500, pinion_lead_crowning=0.9, face_load_method="iso")
    assert result.rating.pinion.contact_safety > 1
    assert warnings_of(result)["contact_pressure"].severity == "fail"


def test_a_plastic_without_fatigue_data_gets_a_static_check_that_cannot_pass():
    light, heavy = (mesh(SOUND, torque, speed=100, material="PLA") for torque in (0.5, 12))
    gear = light.rating.pinion
    assert (gear.root_basis, gear.root_strength, gear.contact_strength) == ("static", 26.4, approx(26.4 / 0.6))
    assert "static check" in light.verdict.message
    assert (light.verdict.status, heavy.verdict.status) == ("check", "fail")


def test_an_allowable_stress_can_only_lower_a_static_strength():
    flanks = [rating_of(pair(material="PLA"), 1, allowable_contact_stress=stress).pinion for stress in (20, 1500)]
    assert [flank.contact_strength for flank in flanks] == approx([20, 26.4 / 0.6])


def test_plain_steel_is_rated_as_mild_steel():
    assert rating_of(pair()).max_torque == rating_of(pair(material="mild-steel")).max_torque


def test_pom_follows_its_fatigue_curve():
    root = rating_of(pair(material="POM"), 1, 100, life=1e7 / 6000, tooth_temperature=40).pinion
    assert (root.root_strength, root.min_root_safety) == (approx(2 * (26 - 4 + 400 / 10**1.4)), 2)


def test_nominal_stresses_need_no_material():
    rating = rating_of(pair(youngs_modulus=2500), 1, None)
    assert rating.pinion.contact_safety is rating.pinion.root_safety is rating.max_torque is None
    assert rating.pinion.nominal_root_stress == rating_of(pair(), 1).pinion.nominal_root_stress


def test_a_crowned_pairs_largest_torque_errs_low_under_a_light_load_and_says_so():
    def analyzed(torque):
        return gc.analyze_file(EXAMPLES / "reducer.FCStd", torque=torque, positions=16, slices=16).meshes[0]

    light = analyzed(60)
    assert any("analyze again at the largest torque" in text for text in light.assumptions)
    again = analyzed(light.rating.max_torque).rating
    assert again.max_torque > light.rating.max_torque and again.pinion.contact_safety > 1

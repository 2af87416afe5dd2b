"""The gear that an instance is: what its feature means, and what has been done to that since."""

import math
from dataclasses import replace

import numpy as np

from ..core.errors import GearContactError
from ..core.findings import Finding
from .declared import read_declared
from .fcgear import read_feature
from .feature import Feature, Properties
from .frames import ALIGNED
from .gear_kinds import DECLARED, PROFILE, gear_kind
from .instance import Instance, Sweep
from .partdesign import read_profile
from .reshaping import mirrored, turned_inside_out, with_sweep, within

_NOTICEABLE = 0.005  # modules; about as closely as FCGear's splines follow an involute
_DECLARE = "or give the finished solid gear data of its own"


def is_mirrored(instance: Instance) -> bool:
    return bool(np.linalg.det(instance.world[:3, :3]) < 0)


def read_instance(instance: Instance, label: str) -> Feature:
    """The frame of a mirrored gear counts from the feature's coordinates with y reversed."""
    feature = _as_drawn(instance, label)
    if instance.sweep:
        feature = _solid(feature, instance, instance.sweep)
    if _is_ring_outline(instance) != instance.hollow:
        feature = _cut_out(feature, instance)
    if instance.trimmed_by:
        message = (
            f'"{instance.trimmed_by}" may leave the teeth of "{label}" shorter than the {feature.gear.face_width:.4g} '
            "mm that their feature draws and that are analyzed. If so, give the real width as pinion_face_width or "
            "wheel_face_width."
        )
        feature = replace(feature, warnings=(*feature.warnings, Finding("face_may_be_trimmed", message)))
    return mirrored(feature) if is_mirrored(instance) else feature


def _as_drawn(instance: Instance, label: str) -> Feature:
    node, kind = instance.feature, gear_kind(instance.feature)
    if kind is None:
        file = "".join(node.links.get("LinkedObject", ())[:1]).rpartition("#")[0]
        where = f'Put "{file}" where the link expects it' if file else "If it is in another file, restore that file"
        raise GearContactError(
            f'"{label}" is a link whose object is not found, so whether it shows a gear is not known. {where}.'
        )
    if instance.fault:
        remedy = "Delete its gear data" if kind == DECLARED else f"Give it a plain length and twist, {_DECLARE}"
        raise GearContactError(f'"{label}" cannot be analyzed: {instance.fault}. {remedy}.')
    if instance.flat:
        raise GearContactError(
            f'"{label}" is only a flat profile: no Pad, Pocket, Extrusion, helix or loft is seen to make a solid of '
            f"it. Pad it, {_DECLARE}."
        )
    read = {PROFILE: read_profile, DECLARED: read_declared}.get(kind)
    feature = read(Properties(node, label)) if read else read_feature(node, label, flat=instance.sweep is not None)
    linear = instance.world[:3, :3]
    if not (np.abs(linear).max() < 2 and np.abs(linear.T @ linear - np.eye(3)).max() < ALIGNED):  # without overflow
        raise GearContactError(
            f'"{label}" is a scaled copy of "{node.label}", whose properties therefore do not describe it. Make a '
            f"gear of that size, {_DECLARE}."
        )
    return feature


def _solid(profile: Feature, instance: Instance, sweep: Sweep) -> Feature:
    label = profile.gear.label
    if math.isinf(sweep.high - sweep.low):
        if not instance.blank:
            raise GearContactError(
                f'"{label}" is cut through all of a part whose thickness cannot be read, so its face width is not '
                f"known. Give the Pocket a length, {_DECLARE}."
            )
        low, high = max(sweep.low, instance.blank.low - 1), min(sweep.high, instance.blank.high + 1)
        sweep = replace(sweep, low=low, high=max(high, low + 1))  # the blank trims it
    feature = with_sweep(profile, sweep)
    if instance.among_outlines:
        side = "inside" if _is_ring_outline(instance) else "outside"
        note = f'The profile of "{label}" is joined with other outlines, and is taken as the {side} of the solid.'
        feature = replace(feature, assumptions=(*feature.assumptions, note))
    waist = sweep.waist * profile.gear.teeth / 2
    if waist > _NOTICEABLE:
        message = (
            f'"{label}" is lofted straight from section to section, so between them its teeth lie '
            f"{waist * profile.gear.module:.2g} mm inside the true helix that is analyzed. Add sections."
        )
        feature = replace(feature, warnings=(*feature.warnings, Finding("loft_is_no_helix", message)))
    return feature


def _is_ring_outline(instance: Instance) -> bool:
    return instance.among_outlines and not instance.feature.values.get("ExternalGear", True)


def _cut_out(tool: Feature, instance: Instance) -> Feature:
    if tool.gear.rack or tool.gear.cone_angle:
        raise GearContactError(
            f'"{tool.gear.label}" is the tool of a cut, and what a rack or a bevel gear leaves in another part is '
            f"not supported. If it also runs as a gear, make it visible."
        )
    blank = instance.blank
    return turned_inside_out(within(tool, blank), blank.radius) if blank else turned_inside_out(tool)

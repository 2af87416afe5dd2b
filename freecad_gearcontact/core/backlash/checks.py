"""What a pair's backlash has to warn of: too little to turn, or too much to survive a strike."""

from collections.abc import Iterator

from ..findings import Finding
from ..geometry.mesh import ROUNDING, MeshGeometry
from .study import Backlash


def backlash_findings(mesh: MeshGeometry, backlash: Backlash, allowable: str) -> Iterator[Finding]:
    """`allowable` is the allowable stress in words."""
    normal, limit, rounding = backlash.normal, backlash.impact_limit, ROUNDING * mesh.pair.pinion.module
    more_play = f"Thin the teeth (FCGear's backlash property) or {mesh.back_off}."
    if normal < -rounding:
        yield Finding(
            "jamming",
            f"The gears jam: where they stand, the teeth are {-backlash.circumferential:.3g} mm too thick on the pitch "
            f"circle. {more_play}",
            "fail",
        )
    elif normal <= rounding:
        yield Finding(
            "no_backlash", f"The pair has no backlash, so made as drawn it binds with any error or warming. {more_play}"
        )
    if limit is None:
        return
    concern = "This matters for sudden starts and load reversals; if they occur,"
    if limit.exact == 0:
        yield Finding(
            "impact_limit",
            f"No backlash is admissible against impact: a sudden load strikes with "
            f"{backlash.strike.pressure:.0f} MPa, and is over {allowable} even with no gap. "
            f"{concern} lower the torque or strengthen the flanks.",
        )
    elif normal > limit.exact:
        yield Finding(
            "impact_limit",
            f"The normal backlash of {normal:.3g} mm is over the impact limit of {limit.exact:.3g} mm: a tooth "
            f"that crosses it strikes with {backlash.strike.pressure:.0f} MPa, over {allowable}. "
            f"{concern} reduce the backlash or the torque.",
        )
    elif max(normal, 0) >= limit.exact_at_worst_point:
        yield Finding(
            "impact_limit_at_worst_point",
            f"The backlash is within the impact limit at the pitch point, but where the pressure peaks the "
            f"limit is only {limit.exact_at_worst_point:.3g} mm. {concern} reduce the backlash or the torque.",
        )

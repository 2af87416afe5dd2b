"""The largest torque at which every safety still meets its minimum."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from scipy.optimize import brentq

from .dynamic import subcritical_limit
from .loads import LoadModel, Loads

_LEAST_SHARE = 1e-30  # of the torque; where even that is too much, the pair carries none
_PRECISION = 1e-7  # of the share's logarithm


class Capacity(NamedTuple):
    share: float  # the largest torque over the given one
    limited_by: str  # a flank or a root
    loads: Loads  # just over that torque, where a resonance may set in at one step


def capacity(model: LoadModel, flanks: Mapping[str, float], roots: Mapping[str, float]) -> Capacity:
    """`flanks` and `roots` hold the share of its permissible load that each part takes before the load factors.

    Those fall as the load rises, so they are worked out anew for each torque.

    More load stiffens the teeth, which can lift a pair out of resonance, so that it holds again. The highest range
    in which it holds counts, but none above a given torque that is too much.
    """
    flank, root = max(flanks, key=flanks.__getitem__), max(roots, key=roots.__getitem__)

    def used(share: float) -> tuple[float, str]:
        loads = model.at(share)
        return max((share * flanks[flank] * loads.on_flank, flank), (share * roots[root] * loads.on_root, root))

    def excess(logarithm: float) -> float:
        return math.log(used(math.exp(logarithm))[0])

    def into_resonance(logarithm: float) -> float:
        loads = model.at(math.exp(logarithm))
        return loads.resonance_ratio - subcritical_limit(loads.line_load)

    # No load factor is under 1, which bounds the search from above.
    low, high = 0.0, 0.01 - math.log(max(flanks[flank], roots[root]))
    ceiling = 0.0 if excess(0.0) > 0 else high
    while (over := excess(low)) > 0:
        if low < math.log(_LEAST_SHARE):
            return Capacity(0.0, used(1.0)[1], model.at(1.0))
        low, high = low - over - 1, low
    if into_resonance(low) > 0 > into_resonance(ceiling):
        subcritical = brentq(into_resonance, low, ceiling, xtol=_PRECISION) + 2 * _PRECISION
        if excess(subcritical) < 0:
            low, high = subcritical, ceiling
    limit = brentq(excess, low, high, xtol=_PRECISION)
    under, over = math.exp(limit - 2 * _PRECISION), math.exp(limit + 2 * _PRECISION)
    return Capacity(under, used(under)[1], model.at(over))

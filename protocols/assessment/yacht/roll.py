"""3.2.5: the angle of roll to windward."""

from math import inf, sqrt
from typing import NamedTuple

from protocols.assessment.part1.loading import SEA_WATER_KG_M3
from protocols.assessment.wanted import (
    to_add,
)
from protocols.assessment.yacht import tables
from protocols.assessment.yacht.loading import TABLE, Loading
from protocols.assessment.yacht.tables import looked_up
from protocols.figures import Figure

_SHARP_BILGE_K = 0.7


class Roll(NamedTuple):
    angle_deg: float | None
    figures: tuple[Figure, ...] = ()
    needs: tuple[str, ...] = ()


def roll(loading: Loading) -> Roll:
    condition, beam_m = loading.condition, loading.boat.hull_beam_m
    if tested_deg := condition.tested_roll_deg:
        tested = loading.figure("roll, declared from a test", "3.2.5", tested_deg, "deg")
        return Roll(tested_deg, (tested,))
    length_m, draught_m, vcg_m = condition.waterline_length_m, condition.draught_m, condition.vcg_m
    k, block = _k(loading), _block_coefficient(loading)
    if not (length_m and draught_m and vcg_m and k and block and condition.gm_m):
        return Roll(None, needs=_needs(loading))

    gm_m = max(loading.gms_m)  # the stiffer she is, the further she rolls
    c = 0.373 + 0.023 * beam_m / draught_m - 0.043 * length_m / 100
    period_s = 2 * c * beam_m / sqrt(gm_m) if gm_m > 0 else inf
    x1 = looked_up(tables.X1_BY_BEAM_OVER_DRAUGHT, beam_m / draught_m)
    x2 = looked_up(tables.X2_BY_BLOCK, block)
    s = looked_up(tables.S_BY_PERIOD_S, period_s)
    r = 0.73 + 0.6 * (vcg_m + loading.solid_rise_m - draught_m) / draught_m
    angle_deg = 109 * k * x1 * x2 * sqrt(r * s)
    figures = (
        loading.figure("roll period", "3.2.5", period_s if gm_m > 0 else None, "s"),
        loading.figure("block coefficient", "3.2.5", block),
        loading.figure("factor X1", "Table 3", x1),
        loading.figure("factor X2", "Table 4", x2),
        loading.figure("factor k", "Table 5", k),
        loading.figure("factor s", "Table 6", s),
        loading.figure("factor r", "3.2.5", r),
        loading.figure("roll", "3.2.5", angle_deg, "deg"),
    )
    return Roll(angle_deg, figures)


def _k(loading: Loading) -> float | None:
    yacht, length_m = loading.boat.yacht, loading.condition.waterline_length_m
    if yacht.bilge == "sharp":
        return _SHARP_BILGE_K
    if yacht.bilge is None or yacht.keel_area_m2 is None or length_m is None:
        return None
    percent = 100 * yacht.keel_area_m2 / (length_m * loading.boat.hull_beam_m)
    return looked_up(tables.K_BY_KEEL_PERCENT, percent)


def _block_coefficient(loading: Loading) -> float | None:
    given = loading.condition
    if given.block_coefficient:
        return given.block_coefficient
    if not (given.mass_kg and given.waterline_length_m and given.waterline_beam_m):
        return None
    waterplane_m2 = given.waterline_length_m * given.waterline_beam_m
    volume_m3 = given.mass_kg / SEA_WATER_KG_M3
    return volume_m3 / (waterplane_m2 * given.draught_m) if given.draught_m else None


def _needs(loading: Loading) -> tuple[str, ...]:
    yacht = loading.boat.yacht
    fullness = "mass_kg" if loading.condition.waterline_beam_m else "block_coefficient"
    needs = (
        to_add(TABLE, yacht, "bilge", *["keel_area_m2"] * (yacht.bilge != "sharp")),
        *map(loading.needs, ("waterline_length_m", "draught_m", "vcg_m", fullness, "gm_m")),
    )
    return tuple(filter(None, needs))

"""One simulated skiff with different flotation: a boat for each way that those tests can end."""

from dataclasses import fields, replace

from firmware_sim.boats import BOATS
from firmware_sim.swamped_design import SideTanks, SwampedDesign

_TIGHT_PER_S = 0.002  # loses 6 % of its pressure in 30 s
_WEEPING_PER_S = 0.022  # 48 %: too much for the enhanced test only
_LEAKING_PER_S = 0.05  # 78 %

_SKIFF = SwampedDesign(
    **{field.name: getattr(BOATS["passes"], field.name) for field in fields(BOATS["passes"])},
    tanks=SideTanks(width_m=0.36, depth_m=0.6),
    tank_leaks_per_s=(_TIGHT_PER_S,) * 3,
)

SWAMPED_BOATS: dict[str, SwampedDesign] = {
    "passes": replace(_SKIFF, summary="A skiff with tanks high along her sides. She floats level."),
    "heels-over": replace(
        _SKIFF,
        summary="Her flotation is low and near the centreline. Swamped, she heels past 45°.",
        tanks=SideTanks(width_m=0.4, depth_m=0.6, below_gunwale_m=0.2, reach=0.3),
        gravity_height_m=0.3,
        gravity_offset_m=0.0,
    ),
    "sinks-by-the-stern": replace(
        _SKIFF,
        summary="Her aft tanks fill slowly. She stays upright, but her stern goes under.",
        tanks=SideTanks(width_m=0.3, depth_m=0.6, aft_loss_per_s=0.00128),
    ),
}

TANK_BOATS: dict[str, SwampedDesign] = {
    "passes": replace(_SKIFF, summary="Three tight tanks, which pass the enhanced test."),
    "weeping-tank": replace(
        _SKIFF,
        summary="Her second tank fails the enhanced test, and passes the basic one.",
        tank_leaks_per_s=(_TIGHT_PER_S, _WEEPING_PER_S, _TIGHT_PER_S),
    ),
    "leaking-tank": replace(
        _SKIFF,
        summary="Her second tank leaks, and fails both tests.",
        tank_leaks_per_s=(_TIGHT_PER_S, _LEAKING_PER_S, _TIGHT_PER_S),
    ),
}

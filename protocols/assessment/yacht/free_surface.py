"""Article 4: which tanks are slack in a loading condition, and what that takes from her GM."""

from collections.abc import Iterator
from typing import NamedTuple

from protocols.assessment.part1.righting import tank_needs
from protocols.assessment.wanted import (
    TANKS,
)
from protocols.boat.assessment import Tank
from protocols.boat.boat import Boat
from protocols.boat.yacht import TankSet, YachtCondition

_FULL_ABOVE_PERCENT = 98


class FreeSurface(NamedTuple):
    moment_kgm: float  # as much of it as is known
    origin: str
    needs: tuple[str, ...] = ()


def free_surface(boat: Boat, condition: YachtCondition) -> FreeSurface:
    if boat.yacht.free_surface_in_curves:
        return FreeSurface(0, "declared to be in the curve and in GM")
    if condition.free_surface_kgm is not None:
        return FreeSurface(condition.free_surface_kgm, "as declared")
    if boat.tanks is None:
        return FreeSurface(0, "tanks not stated", (TANKS,))
    slack = _slack_tanks(boat, condition)
    origin = f"slack: {', '.join(tank.name for tank in slack)}" if slack else "no slack tank"
    return FreeSurface(sum(map(_moment_kgm, slack)), origin, tuple(_needs(boat)))


def _moment_kgm(tank: Tank) -> float:
    return (tank.surface_moment_m4 or 0) * (tank.density_kg_m3 or 0)


def _needs(boat: Boat) -> Iterator[str]:
    """Of every tank, since the worst of a liquid cannot be told without them all."""
    return filter(None, (tank_needs(boat, tank) for tank in boat.tanks or ()))


def _changed_under_way(boat: Boat) -> set[str]:
    """4.3.1: ballast that is empty in one condition and full in another is slack in between."""
    names = (name for each in boat.yacht.tank_sets if not each.consumable for name in each.tanks)
    fills = [condition.tank_fill_percent for condition in boat.yacht.conditions]
    return {name for name in names if len({fill.get(name) for fill in fills}) > 1}


def _slack_tanks(boat: Boat, condition: YachtCondition) -> list[Tank]:
    """A tank in no set is always slack: so is ballast that is changed under way (4.3.1)."""
    tanks, sets = boat.tanks or (), boat.yacht.tank_sets

    def moment_kgm(tank_set: TankSet) -> float:
        return sum(_moment_kgm(tank) for tank in tanks if tank.name in tank_set.tanks)

    # 4.2.2: of each consumable liquid the worst set is slack, however full.
    rising = sorted((each for each in sets if each.consumable), key=moment_kgm)
    worst = {each.liquid.casefold(): each for each in rising}.values()
    optional = {name for each in sets if each not in worst for name in each.tanks}
    optional -= _changed_under_way(boat)
    without_surface = {
        name
        for name, percent in condition.tank_fill_percent.items()
        if name in optional and (percent == 0 or percent > _FULL_ABOVE_PERCENT)
    }
    return [tank for tank in tanks if tank.name not in without_surface]

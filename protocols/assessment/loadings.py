"""Every loading that the boat file describes, whichever table it stands in."""

from collections.abc import Iterator
from typing import Literal, NamedTuple, get_args

from protocols.assessment.part1.loading import summed_masses_kg
from protocols.boat.boat import Boat
from protocols.boat.conditions import Condition
from protocols.particulars import ConditionName
from protocols.wind_heel.formulas import downflooding_angle_deg


class NamedCondition(NamedTuple):
    name: str  # such as "loaded arrival"
    given: Condition
    mass_kg: float | None  # as stated, or as her load adds up


class CurveUse(NamedTuple):
    """A file of levers, and the loading that it is given for."""

    file: str
    name: str
    kind: Literal["condition", "crew", "swamped", "sailing"]
    mass_kg: float | None = None
    vcg_m: float | None = None
    gm_m: float | None = None
    flooding_deg: float | None = None


def iso_conditions(boat: Boat) -> list[NamedCondition]:
    rules = boat.edition.assessment
    summed_kg = summed_masses_kg(boat, rules.constants.value) if rules and rules.sums_load else {}
    return [
        NamedCondition(name.replace("_", " "), given, given.mass_kg or summed_kg.get(name))
        for name in get_args(ConditionName)
        for given in [boat.conditions.named(name)]
    ]


def yacht_conditions(boat: Boat) -> list[NamedCondition]:
    return [NamedCondition(each.name, each, each.mass_kg) for each in boat.yacht.conditions]


def curve_uses(boat: Boat) -> list[CurveUse]:
    return [use for use in _uses(boat) if use.file]


def _uses(boat: Boat) -> Iterator[CurveUse]:
    conditions = iso_conditions(boat)
    for name, given, mass_kg in (*conditions, *yacht_conditions(boat)):
        figures = mass_kg, given.vcg_m, given.gm_m, downflooding_angle_deg(given)
        yield CurveUse(given.curve or "", name, "condition", *figures)
    loaded = conditions[-1]
    yield CurveUse(
        boat.crew_test.curve or "", "crew test", "crew", loaded.mass_kg, loaded.given.vcg_m
    )
    crowding = boat.offset_load
    stages = [(f"{stage.persons} aboard", stage) for stage in crowding.stages]
    for name, each in (("crew forward", crowding.lc1), ("crew aft", crowding.lc2), *stages):
        figures = each.mass_kg, each.vcg_m, None, each.downflooding_angle_deg
        yield CurveUse(each.curve or "", name, "crew", *figures)
    for recess in boat.recesses or ():
        name = f"{recess.name} swamped"
        yield CurveUse(recess.swamped_curve or "", name, "swamped", recess.swamped_mass_kg)
    yield CurveUse(boat.sailing.knockdown.curve or "", "knocked down", "sailing")
    stiffness = boat.sailing.stiffness
    figures = stiffness.mass_kg, None, None, stiffness.downflooding_angle_deg
    yield CurveUse(stiffness.curve or "", "wind stiffness", "sailing", *figures)

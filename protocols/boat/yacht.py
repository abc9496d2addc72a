"""The boat file's [yacht] table, which only the yacht rules read. All of it may be left out."""

from collections.abc import Iterable
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from protocols.boat.assessment import Amount, Positive, Tank, Words
from protocols.boat.conditions import Condition
from protocols.boat.described import about
from protocols.editions.edition import Edition, Option
from protocols.errors import InputError
from protocols.model import Model
from protocols.particulars import Particulars

# The `standard` of a yacht outside ISO 12217. It has none of that standard's tests or limits.
# Every boat has a category and an option, so she is given the least; the rules read neither.
NO_CATEGORY = {"category": "D", "option": 1}
EDITION = Edition(
    name="yacht",
    least_length_m=0,
    greatest_length_m=250,  # ours, to catch a length in the wrong unit
    options={1: Option("D", needs_offset_load=False)},
    offset_load=None,
    caution="This yacht is outside ISO 12217. She has no design category or option.",
)

FULL_PRESSURE_ABOVE_M = 70.0
FULL_PRESSURE_KPA = 0.504

Percent = Annotated[float, Field(ge=0, le=100, strict=True)]


class _Named(Model):
    name: Words = about("the name of the loading condition")


class YachtCondition(Condition, _Named):
    tank_fill_percent: dict[str, Percent] = about(
        "how full each tank is, by its name", default_factory=dict
    )
    free_surface_kgm: Amount | None = about(
        "the designer's sum of free-surface moments", "In place of the tanks'.", default=None
    )
    tested_roll_deg: float | None = about(
        "the roll to windward that a model test found", default=None, ge=2, le=90, strict=True
    )


class TankSet(Model):
    """A pair of tanks abreast, or one on the centreline (4.2.2)."""

    liquid: Words = about("the liquid")
    tanks: tuple[Words, ...] = about(
        "the names of a pair of tanks abreast, or of one on the centreline",
        min_length=1,
        max_length=2,
    )
    consumable: bool = about("the liquid is used up under way", default=True)


class SailPlan(Model):
    area_m2: Positive | None = about("the area of sails, rig and hull together", default=None)
    lever_m: Positive | None = about(
        "the height of that area's centre over the underwater centre", default=None
    )
    wind_speed_mps: float | None = about(
        "the strongest wind in which they are carried", default=None, ge=1, le=70, strict=True
    )
    shape_coefficient: float | None = about(
        "the shape coefficient", "1.1 unless given.", default=None, ge=0.5, le=2.5, strict=True
    )


class SailPlans(Model):
    full: SailPlan = about("the full sail plan", default=SailPlan())
    intermediate: SailPlan = about("the intermediate sail plan", default=SailPlan())
    reduced: SailPlan = about("the reduced sail plan", default=SailPlan())

    def check_against(self, boat: Particulars, windage_m2: float) -> None:
        length_m = boat.hull_length_m
        greatest_m2 = 3 * length_m**2
        for name, plan in self:
            if plan.area_m2 and not windage_m2 <= plan.area_m2 <= greatest_m2:
                raise InputError(
                    f"yacht.sails.{name}.area_m2: {plan.area_m2:g} is outside {windage_m2:g} to "
                    f"{greatest_m2:g}. Count her windage in, and give no more than for a fuller rig"
                )
            # The centre of an area is at least half its mean height above its foot.
            least_m = (plan.area_m2 or 0) / length_m / 2.5
            if plan.lever_m and not least_m <= plan.lever_m <= 2 * length_m:
                raise InputError(
                    f"yacht.sails.{name}.lever_m: {plan.lever_m:g} cannot be right for this boat, "
                    f"which allows {least_m:.3g} to {2 * length_m:g}. Give it in metres"
                )
            greatest_m2 = plan.area_m2 or greatest_m2


class Yacht(Model):
    propulsion: Literal["motor", "sail"] | None = about(
        "whether she is a motor or a sailing yacht", default=None
    )
    load_line_length_m: Positive | None = about("her load line length", default=None)
    all_conditions_given: bool | None = about(
        "every loading condition that the class society requires is given", default=None
    )
    low_maximum_accepted: bool | None = about(
        "the class society accepts a maximum before 25°", default=None
    )
    free_surface_in_curves: bool = about(
        "the curves and GM already allow for the liquids in her tanks", default=False
    )

    bilge: Literal["round", "sharp"] | None = about("the shape of her bilge", default=None)
    keel_area_m2: Amount | None = about(
        "the area of her bilge keels and bar keel together", default=None
    )
    agreed_pressure_kpa: float | None = about(
        "a lesser wind pressure that has been agreed", default=None, gt=0, le=FULL_PRESSURE_KPA
    )
    pressure_agreed_by: Words | None = about("who agreed that wind pressure", default=None)

    conditions: tuple[YachtCondition, ...] = about(
        "her loading conditions", default=(), alias="condition"
    )
    tank_sets: tuple[TankSet, ...] = about(
        "the sets of tanks that are slack together", default=(), alias="tank_set"
    )
    sails: SailPlans = about("her three sail plans", default=SailPlans())

    @model_validator(mode="after")
    def _agrees_with_itself(self) -> Self:
        if self.propulsion == "motor" and self.sails != SailPlans():
            raise ValueError('propulsion is "motor", but sails are given. Make it "sail"')
        if self.agreed_pressure_kpa and (self.load_line_length_m or 0) <= FULL_PRESSURE_ABOVE_M:
            raise ValueError(
                f"agreed_pressure_kpa is for a load_line_length_m over {FULL_PRESSURE_ABOVE_M:g} "
                "(Table 2). Remove it"
            )
        if self.free_surface_in_curves and any(each.free_surface_kgm for each in self.conditions):
            raise ValueError("free_surface_in_curves and free_surface_kgm are both given. Keep one")
        if name := _repeated(each.name for each in self.conditions):
            raise ValueError(f"two conditions are named '{name}'. Rename one")
        if name := _repeated(tank for each in self.tank_sets for tank in each.tanks):
            raise ValueError(f"the tank '{name}' is in tank_set twice. Keep one")
        return self

    def check_against(self, boat: Particulars, tanks: Iterable[Tank]) -> None:
        length_m = boat.hull_length_m
        waterline_m = max((each.waterline_length_m or 0 for each in self.conditions), default=0)
        # It is 96 % of a deep waterline at least, and too short a one would escape 3.1.1.
        least_m = max(length_m / 2, 0.9 * waterline_m)
        if self.load_line_length_m and not least_m <= self.load_line_length_m <= length_m:
            raise InputError(
                f"yacht.load_line_length_m: {self.load_line_length_m:g} cannot be right for this "
                f"boat, which allows {least_m:.4g} to {length_m:g}. Check the figure and its unit"
            )
        if (self.keel_area_m2 or 0) > length_m * boat.hull_beam_m / 2:
            raise InputError("yacht.keel_area_m2 is too large for this boat. Give it in m²")
        for condition in self.conditions:
            condition.check_against(boat, f"yacht.condition '{condition.name}': ")
        windage_m2 = min((each.windage_area_m2 or 0 for each in self.conditions), default=0)
        self.sails.check_against(boat, windage_m2)

        names = [tank.name for tank in tanks]
        named = [name for each in self.tank_sets for name in each.tanks]
        named += [name for each in self.conditions for name in each.tank_fill_percent]
        for name in named:
            if names.count(name) != 1:
                raise InputError(f"yacht: '{name}' must be the name of one [[tank]], and only one")


def _repeated(names: Iterable[str]) -> str | None:
    listed = list(names)
    return next((name for name in listed if listed.count(name) > 1), None)

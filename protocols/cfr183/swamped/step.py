"""One row of a basic-flotation sheet, and of a level-flotation sheet."""

from collections.abc import Sequence
from typing import ClassVar, Literal, Self

from pydantic import Field, model_validator

from protocols.boat.boat import Boat
from protocols.boat.us import UsBoat, as_us
from protocols.cfr183.swamped.limits import FlotationTest, Material, dry_share
from protocols.declarations import UPSET, loss_in
from protocols.errors import InputError
from protocols.particulars import Side
from protocols.procedure.step import StepBase

LONGEST_SOAK_H = 24 * 365
Timing = Literal["declared", "timed", "resumed"]

TITLES: dict[FlotationTest, str] = {
    "persons": "With persons",
    "stability": "Loaded to",
    "no-persons": "Without persons",
}


class Swamped(StepBase):
    """What the two share. Weights are as the scale showed them."""

    # A row that leaves one of these blank has it from the row above.
    carried_down: ClassVar[tuple[str, ...]] = (
        *("material", "water", "soaked_h", "prepared", "chambers_flooded", "engine_weight_lb"),
    )

    material: Material | None = Field(
        None, description="The weights' metal; or submerged, if they were weighed under water."
    )
    persons_weight_lb: float | None = Field(None, ge=0, description="Aboard for her persons.")
    gear_weight_lb: float | None = Field(None, ge=0, description="Aboard for her gear.")
    water: Literal["fresh", "brackish", "sea"] | None = Field(
        None, description="It must be fresh, and calm."
    )
    soaked_h: float | None = Field(
        None, ge=0, le=LONGEST_SOAK_H, description="How long she had lain swamped and loaded."
    )
    soak_timing: Timing = Field(
        "declared", description="Timed by heelrig, across a resume, or by the operator's word."
    )
    prepared: bool | None = Field(
        None, description="Fittings and any inboard in, fixed tanks full, swamped, no trapped air."
    )
    chambers_flooded: bool | None = Field(
        None, description="Those of the hull, and in subpart G the two largest; or she has none."
    )

    def metal(self, boat: UsBoat) -> Material | None:
        return self.material or boat.weights

    def submerged_lb(self, boat: UsBoat, on_the_scale_lb: float | None) -> float | None:
        metal = self.metal(boat)
        if not on_the_scale_lb:
            return on_the_scale_lb
        return on_the_scale_lb / dry_share(metal) if metal else None

    def below(self, earlier: Sequence[Self]) -> Self:
        blank = [name for name in self.carried_down if getattr(self, name, "") is None]
        row = self.model_copy(update={n: getattr(e, n) for e in earlier[-1:] for n in blank})
        if earlier and row.aboard_lb > max(each.aboard_lb for each in earlier):
            # She has not soaked with this much aboard, unless the row itself says so.
            return row.model_copy(update={"soaked_h": self.soaked_h})
        return row

    @property
    def aboard_lb(self) -> float:
        return sum(weight_lb or 0 for name, weight_lb in self if name.endswith("_weight_lb"))


class BasicStep(Swamped):
    air_chambers_ft3: float | None = Field(
        None, ge=0, description="Her two largest together; 0 if she relies on none."
    )
    air_chambers_weight_lb: float | None = Field(None, ge=0, description="Aboard for those.")
    afloat: bool | None = Field(description="Some part of her is above the water.")

    def volume_ft3(self, boat: UsBoat) -> float | None:
        """The greater, if the row and her file both give it."""
        volumes = (self.air_chambers_ft3, boat.air_chambers_ft3)
        return max((each for each in volumes if each is not None), default=None)


class _Loading(StepBase):
    flotation_test: FlotationTest = Field(description="Which of the three tests.")
    side: Side | None = Field(None, description="Where the weight is, in the stability test.")


class LevelStep(Swamped, _Loading):
    engine_weight_lb: float | None = Field(
        None, ge=0, description="In place of the motor, controls and battery."
    )
    placed: bool | None = Field(None, description="The weights stand where the rule puts them.")
    heel_deg: float | None = Field(None, ge=-180, le=180, description="Its sign is ignored.")
    heel_uncertainty_deg: float | None = Field(None, ge=0, description="Of a sensor's reading.")
    above_water: Literal["both", "forward", "aft", "neither", "capsized"] | None = Field(
        None, description="Which 2 ft end of her deck or gunwale has some point above water."
    )
    depth_in: float | None = Field(
        None, ge=0, description="From the surface down to the other end, on the centerline."
    )
    second_depth_in: float | None = Field(
        None, ge=0, description="With no deck there, measure on each side. They are averaged."
    )

    @model_validator(mode="after")
    def _has_a_side_where_it_needs_one(self) -> Self:
        if (self.flotation_test == "stability") != (self.side is not None):
            raise ValueError("side goes with the stability test, and with no other. Check both")
        return self

    @property
    def unrecorded_loss(self) -> str | None:
        return None if self.above_water == "capsized" else loss_in(self.note, losses=UPSET)

    @property
    def title(self) -> str:
        return f"{TITLES[self.flotation_test]} {self.side or ''}".rstrip()

    @property
    def reference_depth_in(self) -> float | None:
        """183.215. Nothing is under where both ends show."""
        if self.above_water == "both":
            return 0
        if self.depth_in is None or self.second_depth_in is None:
            return self.depth_in
        return (self.depth_in + self.second_depth_in) / 2


def check_weights(boat: Boat, step: Swamped) -> None:
    most_lb = as_us(boat).max_displacement_lb
    for name, weight_lb in step:
        if name.endswith("_lb") and (weight_lb or 0) > most_lb:
            raise InputError(f"{name}: {weight_lb:g} lb is more than she displaces. Check it.")


def check_level_step(boat: Boat, step: LevelStep) -> None:
    check_weights(boat, step)
    deepest_in = max(step.depth_in or 0, step.second_depth_in or 0)
    if deepest_in > 12 * as_us(boat).hull_length_ft:
        raise InputError("depth_in: that is more than her length. Give it in inches.")
    if step.depth_in is None and step.second_depth_in is not None:
        raise InputError("second_depth_in is given alone. Give the first depth as depth_in.")
    if deepest_in and 0 in (step.depth_in, step.second_depth_in):
        raise InputError(
            "one of the two depths is 0, which would halve the other. If you measured once, on "
            "the centerline, give that as depth_in and leave second_depth_in blank."
        )
    if step.above_water == "both" and deepest_in:
        raise InputError(
            "depth_in is given, but both ends are said to be above water. Correct one of them."
        )

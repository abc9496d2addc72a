"""The boat file's [flotation] table."""

from typing import Annotated, Self

from pydantic import Field, StringConstraints, model_validator

from protocols.declarations import claimed, refuse_denial
from protocols.metals import Metal
from protocols.model import Model
from protocols.particulars import Particulars

Point = tuple[float, float, float]  # station, offset to starboard and height, in metres

# An outline may leave out a bathing platform or a pulpit, but no more of the boat than that.
LEAST_OUTLINE_SHARE = 0.7


class Flotation(Model):
    weight_mix: dict[Metal, Annotated[float, Field(gt=0)]] = Field(
        default_factory=dict, description="In place of weights: each metal's share by dry mass."
    )
    also_without_outboard: bool = Field(
        default=False, description="She is used with and without an outboard, and so tested twice."
    )
    cockpit_aft_m: float | None = Field(
        default=None, ge=0, description="The cockpit's aft end, from the stern."
    )
    cockpit_forward_m: float | None = Field(
        default=None, gt=0, description="The cockpit's forward end, from the stern."
    )
    gunwale: tuple[Point, ...] = Field(
        default=(),
        description="The starboard half of its top, from the stern's centreline to the stem, as "
        "[station, offset, height] in metres. Heights are above any level plane.",
    )

    seamless_air_tanks: int = Field(
        default=0, ge=0, description="How many air tanks have no seams."
    )
    air_containers: int = Field(default=0, ge=0, description="Stiff ones, separate from the hull.")
    enhanced_passed: bool | None = Field(
        default=None, description="Every seamed tank has passed the enhanced pressure test already."
    )
    enhanced_test: Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)] | None = (
        Field(default=None, description="What shows that, such as a report's number.")
    )

    @property
    def claims_enhanced(self) -> bool:
        return claimed(self.enhanced_passed, self.enhanced_test)

    @model_validator(mode="after")
    def _cockpit_has_length(self) -> Self:
        aft_m, forward_m = self.cockpit_aft_m, self.cockpit_forward_m
        if aft_m is not None and forward_m is not None and forward_m <= aft_m:
            raise ValueError(
                "cockpit_forward_m must be more than cockpit_aft_m: both from the stern"
            )
        return self

    def check_against(self, boat: Particulars, air_tanks: int | None) -> None:
        refuse_denial("flotation.enhanced_test", self.enhanced_test)
        if self.seamless_air_tanks > (air_tanks or 0):
            raise ValueError(
                "flotation.seamless_air_tanks is more than air_tanks, which counts all"
            )
        if max(self.cockpit_aft_m or 0, self.cockpit_forward_m or 0) > boat.hull_length_m:
            raise ValueError("flotation: the cockpit ends outside the hull. Give it in metres")
        if self.gunwale:
            self._check_gunwale(boat)

    def _check_gunwale(self, boat: Particulars) -> None:
        stern, stem = self.gunwale[0], self.gunwale[-1]
        long_enough = stem[0] - stern[0] >= LEAST_OUTLINE_SHARE * boat.hull_length_m
        if stern[1] or stem[1] or not long_enough:
            raise ValueError(
                "flotation.gunwale must run from the stern to the stem, and begin and end on the "
                "centreline. Give each point as [station, offset, height], in metres"
            )
        for station_m, offset_m, height_m in self.gunwale:
            inside = 0 <= station_m <= boat.hull_length_m and 0 <= offset_m <= boat.hull_beam_m / 2
            if not inside or abs(height_m - stern[2]) > boat.hull_beam_m:
                raise ValueError(
                    f"flotation.gunwale: [{station_m:g}, {offset_m:g}, {height_m:g}] is outside "
                    "the hull. Give [station, offset, height] in metres"
                )
        if max(offset_m for _, offset_m, _ in self.gunwale) < boat.hull_beam_m / 4:
            raise ValueError("flotation.gunwale is far narrower than the boat. Check its offsets")

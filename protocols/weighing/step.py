"""One row of a weighing sheet: the load on a support, or a correction."""

from typing import Literal

from pydantic import Field

from protocols.boat.boat import Boat
from protocols.errors import InputError
from protocols.procedure.step import StepBase

MOST_SUPPORTS = 8

# What bears on a scale; what was aboard but is no part of the light craft; what she still lacks.
CountsAs = Literal["support", "deduct", "add"]


class Step(StepBase):
    counts_as: CountsAs = Field(
        description="A load on a scale; something aboard to deduct; or something missing to add."
    )
    item: str = Field(min_length=1, description="Its name. No two supports may share one.")
    gross_kg: float | None = Field(None, ge=0, description="What the scale shows.")
    gross_uncertainty_kg: float | None = Field(None, ge=0, description="Of the scale, at 95 %.")
    tare_kg: float | None = Field(None, ge=0, description="A support's slings or cradle, or 0.")
    station_m: float | None = Field(None, description="Forward of the stern.")

    # Of the whole weighing. Any row may give them.
    supports: int | None = Field(None, ge=1, le=MOST_SUPPORTS, description="How many she is on.")
    hangs_free: bool | None = Field(None, description="Dry and level, and nothing else bears her.")
    corrections_listed: bool | None = Field(None, description="No correction is left out.")

    @property
    def net_kg(self) -> float | None:
        """What it adds to the light craft."""
        if self.gross_kg is None or (self.counts_as == "support" and self.tare_kg is None):
            return None
        net_kg = self.gross_kg - (self.tare_kg or 0)
        return -net_kg if self.counts_as == "deduct" else net_kg


def check_step(boat: Boat, step: Step) -> None:
    is_nil_correction = step.counts_as != "support" and not (step.gross_kg or step.tare_kg)
    if step.gross_kg is not None and (step.tare_kg or 0) >= step.gross_kg and not is_nil_correction:
        raise InputError("the tare is as much as the whole load. Check both figures.")
    length_m = boat.hull_length_m
    if step.station_m is not None and not -length_m / 2 <= step.station_m <= 1.5 * length_m:
        raise InputError("station_m: that is far off the boat. Give metres forward of the stern.")

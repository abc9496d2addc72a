"""One row of a weighing sheet: the load on a support, or a correction."""

from typing import Literal

from pydantic import Field

from protocols.boat.boat import Boat
from protocols.errors import InputError
from protocols.model import Model

MOST_SUPPORTS = 8

# What bears on a scale; what was aboard but is no part of the light craft; what she still lacks.
CountsAs = Literal["support", "deduct", "add"]


class Step(Model):
    counts_as: CountsAs
    item: str = Field(min_length=1)
    gross_kg: float | None = Field(default=None, gt=0)
    gross_uncertainty_kg: float | None = Field(default=None, ge=0)
    tare_kg: float | None = Field(default=None, ge=0)  # slings or cradle; a support must give it
    station_m: float | None = None  # forward from the stern
    typed: str = ""
    note: str = ""

    # Of the whole weighing. Any row may give them.
    supports: int | None = Field(default=None, ge=1, le=MOST_SUPPORTS)
    hangs_free: bool | None = None  # she is dry and level, and only the supports bear her
    corrections_listed: bool | None = None

    @property
    def net_kg(self) -> float | None:
        """What it adds to the light craft."""
        if self.gross_kg is None or (self.counts_as == "support" and self.tare_kg is None):
            return None
        net_kg = self.gross_kg - (self.tare_kg or 0)
        return -net_kg if self.counts_as == "deduct" else net_kg


def check_step(boat: Boat, step: Step) -> None:
    if step.gross_kg is not None and (step.tare_kg or 0) >= step.gross_kg:
        raise InputError("the tare is as much as the whole load. Check both figures.")
    length_m = boat.hull_length_m
    if step.station_m is not None and not -length_m / 2 <= step.station_m <= 1.5 * length_m:
        raise InputError("station_m: that is far off the boat. Give metres forward of the stern.")

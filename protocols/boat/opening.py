"""The boat file's [[opening]] tables: places where water could first come in."""

from collections.abc import Sequence
from typing import Literal

from pydantic import Field

from protocols.errors import InputError
from protocols.model import Model
from protocols.particulars import Particulars

Recess = Literal["none", "quick-draining", "other"]
HeightSensor = Literal[
    "freeboard_port",
    "freeboard_starboard",
    "freeboard_stern",
    "hidden_freeboard_port",
    "hidden_freeboard_starboard",
]


class Opening(Model):
    """What is left out earns no reduction of the required height."""

    name: str = Field(min_length=1, description="What you call it.")
    station_m: float = Field(ge=0, description="Its lowest point, from the stern.")
    area_mm2: float | None = Field(
        default=None, gt=0, description="Its clear area, if it is small."
    )
    at_outboard: bool = Field(
        default=False, description="It is the cut-out where an outboard is mounted."
    )
    sensor: HeightSensor | None = Field(
        default=None, description="The role of a rangefinder fixed there."
    )

    inboard_m: float = Field(
        default=0, ge=0, description="For Annex A: how far in from the boat's edge."
    )
    combined_area_mm2: float | None = Field(
        default=None,
        gt=0,
        description="For Annex A: of all the openings up to the top of this one.",
    )
    recess: Recess | None = Field(
        default=None, description="For Annex A: the recess that it lies in."
    )
    recess_volume_m3: float | None = Field(
        default=None, gt=0, description="For Annex A: of a recess that is not quick-draining."
    )

    @property
    def key(self) -> str:
        return self.name.strip().casefold()

    def check_against(self, boat: Particulars) -> None:
        problem = None
        if self.station_m > boat.hull_length_m:
            problem = "station_m is beyond the bow. Measure it from the stern, in metres"
        elif self.inboard_m > boat.hull_beam_m / 2:
            problem = "inboard_m is past the centreline. Measure it from the nearer side, in metres"
        elif self.combined_area_mm2 and self.combined_area_mm2 < (self.area_mm2 or 0):
            problem = "combined_area_mm2 is less than its own area_mm2. Count this opening in"
        elif self.recess_volume_m3 and self.recess != "other":
            problem = 'recess_volume_m3 goes only with recess = "other". Correct one of them'
        elif self.at_outboard and self.station_m > boat.hull_length_m / 2:
            problem = "it is at the outboard, yet near the bow. Measure station_m from the stern"
        if problem:
            raise InputError(f"opening '{self.name}': {problem}")


def check_openings(boat: Particulars, openings: Sequence[Opening]) -> None:
    keys = [opening.key for opening in openings]
    sensors = [opening.sensor for opening in openings if opening.sensor]
    for opening in openings:
        opening.check_against(boat)
        if keys.count(opening.key) > 1:
            raise InputError(f"opening: two are named '{opening.name}'. Rename one")
        if opening.sensor and sensors.count(opening.sensor) > 1:
            raise InputError(f"opening: two name the sensor '{opening.sensor}'. Keep it on one")

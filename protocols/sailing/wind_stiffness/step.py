"""One row of a wind stiffness sheet: one pull."""

from typing import Literal

from pydantic import Field

from protocols.boat.boat import Boat
from protocols.boat.particulars import Side
from protocols.errors import InputError
from protocols.model import Model


class Step(Model):
    side: Side
    tension_kg: float | None = Field(default=None, gt=0)
    line_lever_m: float | None = Field(default=None, gt=0)  # between pull-down and mooring lines
    heel_deg: float | None = Field(default=None, gt=0, lt=90)  # towards that side
    # `dry`; `filling`, read just as water reaches the edge; or `lost`, flooded or capsized.
    water: Literal["dry", "filling", "lost"] | None = None
    prepared: bool | None = None
    typed: str = ""
    note: str = ""

    # Any row may give them. A lever is from the sails' centre to the underwater profile's.
    sail_area_m2: float | None = Field(default=None, gt=0)
    sail_lever_m: float | None = Field(default=None, gt=0)
    reefed_area_m2: float | None = Field(default=None, gt=0)
    reefed_lever_m: float | None = Field(default=None, gt=0)


def check_step(boat: Boat, step: Step) -> None:
    """A slip in any of these would overstate the wind."""
    length_m = boat.hull_length_m
    possible = {
        "tension_kg": (0, 2 * boat.light_craft_mass_kg + 150),
        "line_lever_m": (0, 3 * length_m),
        "sail_area_m2": (length_m / 4, 2 * length_m**2),
        "reefed_area_m2": (length_m / 6, step.sail_area_m2 or 2 * length_m**2),
        "sail_lever_m": (length_m / 6, 2 * length_m),
        "reefed_lever_m": (length_m / 6, step.sail_lever_m or 2 * length_m),
    }
    for column, (least, greatest) in possible.items():
        value = getattr(step, column)
        if value is not None and not least <= value <= greatest:
            raise InputError(
                f"{column}: {value:g} cannot be right for this boat, which allows "
                f"{least:.3g} to {greatest:.4g}. Check the figure and its unit."
            )

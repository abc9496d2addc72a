"""One row of a wind stiffness sheet: one pull."""

from typing import Literal

from pydantic import Field, model_validator

from protocols.boat.boat import Boat
from protocols.declarations import FLOODING, UPSET, loss_in
from protocols.errors import InputError
from protocols.particulars import Side
from protocols.procedure.step import StepBase
from protocols.stiffness import Heeling


class Step(StepBase):
    side: Side | None = Field(description="The side that she was pulled down to.")
    tension_kg: float | None = Field(None, ge=0, description="In the line; 0 for the boat at rest.")
    line_lever_m: float | None = Field(
        None, ge=0, description="Square between the pull-down and mooring lines."
    )
    heel_deg: float | None = Field(None, gt=-90, lt=90, description="Its sign is ignored.")
    water: Literal["dry", "filling", "lost"] | None = Field(
        None, description="Filling is just as water reaches the edge. Lost is flooded or capsized."
    )

    # Any row may give them.
    prepared: bool | None = Field(None, description="Empty, with 75 kg at the helm.")
    sail_area_m2: float | None = Field(None, gt=0, description="Full sail, seen from the side.")
    sail_lever_m: float | None = Field(
        None, gt=0, description="From the sails' centre to that of the area under water."
    )
    reefed_area_m2: float | None = Field(None, gt=0, description="The same area, reefed.")
    reefed_lever_m: float | None = Field(None, gt=0, description="The same lever, reefed.")

    @model_validator(mode="before")
    @classmethod
    def _at_rest_needs_no_side(cls, row: object) -> object:
        return {"side": None} | row if isinstance(row, dict) and row.get("tension_kg") == 0 else row

    @property
    def is_at_rest(self) -> bool:
        return self.tension_kg == 0 and self.water in (None, "dry")

    @property
    def unrecorded_loss(self) -> str | None:
        is_wet = self.water in ("filling", "lost")
        return None if is_wet else loss_in(self.note, losses=f"{UPSET}|{FLOODING}")

    @property
    def angle_deg(self) -> float | None:
        return None if self.heel_deg is None else abs(self.heel_deg)

    @property
    def heeling(self) -> Heeling | None:
        if not (self.tension_kg and self.line_lever_m and self.angle_deg):
            return None
        return Heeling(self.tension_kg * self.line_lever_m, self.angle_deg)


def check_step(boat: Boat, step: Step) -> None:
    """A slip in any of these would overstate the wind."""
    if step.side is None and not step.is_at_rest:
        raise InputError("side: it is blank. Say which way she was pulled.")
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

"""One row of an offset-load sheet."""

import re
from collections.abc import Sequence
from typing import Literal, Self

from pydantic import Field

from protocols.boat.boat import Boat, Statement
from protocols.declarations import HELD_UP, UPSET, loss_in, says_nothing
from protocols.errors import InputError
from protocols.model import Model
from protocols.offset_load.flood_points import names_obvious_point
from protocols.particulars import Side
from protocols.procedure.step import StepBase

Phase = Literal["heel", "freeboard"]  # the second is step i), for least freeboard

_BOAT_KEYS = ("one_side_only", "one_side_reason", "iso_6185", "iso_6185_waiver", "loaded_mass_kg")
_PRINTED_NOTE = re.compile(r"set \d+|top up to [\d.]+ kg|all the weights, where .* least freeboard")


class Observation(StepBase):
    """All of a step but its load, which a sheet may give in several ways."""

    side: Side = Field(description="The side that the weights are on.")
    heel_deg: float | None = Field(
        default=None, ge=-180, le=180, description="Heel from upright, towards the weights."
    )
    freeboard_m: float | None = Field(
        default=None, description="Least freeboard to a point where the crew would see water come."
    )
    hidden_freeboard_m: float | None = Field(
        default=None, description="Least freeboard to an opening that the crew would not notice."
    )
    freeboard_forward_m: float | None = Field(
        default=None, description="Freeboard forward. The least of a row's freeboards counts."
    )
    freeboard_aft_m: float | None = Field(default=None, description="Freeboard aft.")
    measured_to: str = Field(
        default="", description="The lowest flood point of all, if freeboard_m was measured to it."
    )
    event: Literal["loss of stability"] | None = Field(
        default=None, description="Heel ran away under this load."
    )
    ended: str = Field(default="", description="Why the side was ended here, short of a limit.")
    drained: bool | None = Field(
        default=None, description="Whether water that came in by the drains ran out again."
    )

    height_m: float | None = Field(
        default=None, description="Height of the weights' centre above the waterline."
    )
    best_lever_m: float | None = Field(
        default=None, gt=0, description="The lever that a crew area measured on the dock allows."
    )
    person: bool = Field(default=False, description="A person was added, who may exceed a set.")
    heel_uncertainty_deg: float | None = Field(
        default=None, ge=0, description="Half the width of the heel's 95 % interval."
    )
    freeboard_uncertainty_m: float | None = Field(
        default=None, ge=0, description="The same for freeboard."
    )
    hidden_freeboard_uncertainty_m: float | None = Field(
        default=None, ge=0, description="The same for hidden freeboard."
    )
    deviation: str = Field(default="", description="Any departure from the procedure.")

    # Declarations made on the dock. On any row, each counts as the boat file's key of that name.
    one_side_only: bool | None = Field(default=None, description="As in the boat file.")
    one_side_reason: Statement | None = Field(default=None, description="As in the boat file.")
    iso_6185: bool | None = Field(default=None, description="As in the boat file.")
    iso_6185_waiver: Statement | None = Field(default=None, description="As in the boat file.")
    hidden_openings: bool = Field(default=False, description="As in the boat file.")
    loaded_mass_kg: float | None = Field(default=None, gt=0, description="As in the boat file.")


class Totals(Model):
    phase: Phase = Field(description="heel for the main test; freeboard for step i).")
    side: Side
    total_mass_kg: float = Field(ge=0, description="All the test weight aboard; 0 at rest.")
    lever_m: float = Field(description="Distance of its centre off the centreline.")


class Step(Observation, Totals):
    @property
    def moment_kgm(self) -> float:
        return self.total_mass_kg * self.lever_m

    @property
    def is_at_rest(self) -> bool:
        return self.total_mass_kg == 0

    @property
    def unrecorded_loss(self) -> str | None:
        # Water may come in by the drains (B.3.1.5), and the freeboards say the rest.
        return None if self.event else loss_in(self.remarks, losses=f"{UPSET}|swamped")

    @property
    def outside_support(self) -> str | None:
        return None if self.event else loss_in(self.remarks, losses=HELD_UP)

    @property
    def remarks(self) -> str:
        return "; ".join(filter(None, (self.note, self.ended, self.deviation)))

    @property
    def own_words(self) -> tuple[str, ...]:
        """Not those that a blank sheet is printed with."""
        return "" if _PRINTED_NOTE.fullmatch(self.note) else self.note, self.ended

    def with_only_the_note(self, note: str) -> Self:
        return self.model_copy(update={"note": note, "ended": "", "deviation": ""})

    @property
    def ends_side(self) -> bool:
        return not says_nothing(self.ended)

    @property
    def where(self) -> str:
        in_step_i = " in the last part" if self.phase == "freeboard" else ""
        return f"{self.total_mass_kg:.1f} kg to {self.side}{in_step_i}"


def with_declarations(boat: Boat, steps: Sequence[Step]) -> Boat:
    declared: dict[str, object] = {}
    for step in steps:
        for key in _BOAT_KEYS:
            # A no, wherever it stands, is not undone by a yes elsewhere.
            denied = declared.get(key, getattr(boat, key)) is False
            if getattr(step, key) is not None and not denied:
                declared[key] = getattr(step, key)
        is_to_hidden = step.measured_to and not names_obvious_point(step.measured_to)
        if step.hidden_openings or step.hidden_freeboard_m is not None or is_to_hidden:
            declared["hidden_openings"] = True
    return boat.model_copy(update=declared)


def check_step(boat: Boat, step: Step) -> None:
    half_beam_m = boat.hull_beam_m / 2
    if not step.is_at_rest and not 0 < step.lever_m <= half_beam_m:
        raise InputError(
            f"lever_m is {step.lever_m:g}. Give the weights' distance off the centreline in "
            f"metres: more than 0, and {half_beam_m:g} at most, to be inside the hull."
        )
    freeboards = {"freeboard_m": step.freeboard_m, "hidden_freeboard_m": step.hidden_freeboard_m}
    for column, freeboard_m in freeboards.items():
        if freeboard_m is not None and abs(freeboard_m) > boat.hull_beam_m:
            raise InputError(
                f"{column} is {freeboard_m:g}, which is more than the boat's beam. "
                "Give it in metres, or write its unit."
            )

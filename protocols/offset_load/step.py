"""One row of an offset-load sheet."""

from collections.abc import Sequence
from typing import Literal

from pydantic import Field

from protocols.boat.boat import Boat, Statement
from protocols.boat.particulars import Side
from protocols.errors import InputError
from protocols.model import Model

Phase = Literal["heel", "freeboard"]  # the second is step i), for least freeboard


class Observation(Model):
    """All of a step but its load, which a sheet may give in several ways."""

    side: Side
    heel_deg: float | None = Field(default=None, ge=-180, le=180)  # towards the weights
    freeboard_m: float | None = None
    hidden_freeboard_m: float | None = None
    event: Literal["loss of stability"] | None = None

    height_m: float | None = None
    person: bool = False  # the increment was a person, who may weigh more than a set
    heel_uncertainty_deg: float | None = Field(default=None, ge=0)
    freeboard_uncertainty_m: float | None = Field(default=None, ge=0)
    hidden_freeboard_uncertainty_m: float | None = Field(default=None, ge=0)
    typed: str = ""  # which of its values were typed, in a guided test
    deviation: str = ""
    note: str = ""

    # Declarations made on the dock. On any row, each counts as the boat file's key of that name.
    one_side_reason: Statement | None = None
    iso_6185_waiver: Statement | None = None
    hidden_openings: bool = False


class Totals(Model):
    phase: Phase
    side: Side
    total_mass_kg: float = Field(gt=0)
    lever_m: float


class Step(Observation, Totals):
    @property
    def moment_kgm(self) -> float:
        return self.total_mass_kg * self.lever_m

    @property
    def where(self) -> str:
        in_step_i = " in step i)" if self.phase == "freeboard" else ""
        return f"{self.total_mass_kg:.1f} kg to {self.side}{in_step_i}"


def with_declarations(boat: Boat, steps: Sequence[Step]) -> Boat:
    declared: dict[str, str | bool] = {}
    for step in steps:
        if step.one_side_reason:
            declared["one_side_reason"] = step.one_side_reason
        if step.iso_6185_waiver:
            declared["iso_6185_waiver"] = step.iso_6185_waiver
        if step.hidden_openings or step.hidden_freeboard_m is not None:
            declared["hidden_openings"] = True
    return boat.model_copy(update=declared)


def check_step(boat: Boat, step: Step) -> None:
    half_beam_m = boat.hull_beam_m / 2
    if not 0 < step.lever_m <= half_beam_m:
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

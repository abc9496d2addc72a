"""One row of a dry-stability sheet, and what each side's rows show."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from pydantic import Field

from protocols.boat.boat import Boat
from protocols.boat.us import UsBoat, as_us
from protocols.cfr183 import engines
from protocols.cfr183.capacity import DRY_TEST_SHARE, PERSONS_CLAUSES, plate_of
from protocols.declarations import FLOODING, UPSET, loss_in
from protocols.errors import InputError
from protocols.figures import Figure
from protocols.particulars import Side
from protocols.procedure.step import StepBase
from protocols.results import holds

Outcome = Literal["dry", "limit", "water", "capsized"]


class Step(StepBase):
    side: Side = Field(description="The side that is loaded.")
    side_load_lb: float = Field(ge=0, description="All that is on that side so far; 0 at rest.")
    outcome: Outcome | None = Field(
        None, description="She stayed dry; was dry but could take no more; took water; capsized."
    )
    heel_deg: float | None = Field(None, ge=-180, le=180, description="Towards that side.")
    heel_uncertainty_deg: float | None = Field(None, ge=0, description="Of a sensor's reading.")
    freeboard_in: float | None = Field(None, description="To where water would first come in.")
    engine_weight_lb: float | None = Field(
        None, ge=0, description="In the places of an outboard, its controls, battery and tank."
    )
    prepared: bool | None = Field(
        None, description="Her fittings and any inboard engine are in, and fixed tanks are full."
    )
    placed: bool | None = Field(
        None, description="The weights line the edge of each passenger area, at seat height."
    )
    lever_in: float | None = Field(None, ge=0, description="From the centerline to the weights.")
    height_in: float | None = Field(None, description="Of the weights, above the water at rest.")
    beam_ft: float | None = Field(None, gt=0, description="Her beam, if her file gives none.")
    worse_side: bool | None = Field(
        None, description="This side is clearly the worse, so the other is not loaded."
    )

    @property
    def is_wet(self) -> bool:
        return self.outcome in ("water", "capsized")

    @property
    def unrecorded_loss(self) -> str | None:
        return None if self.is_wet else loss_in(self.note, losses=f"{UPSET}|{FLOODING}")


class Borne(NamedTuple):
    """By one side."""

    load_lb: float  # the most with which she stayed dry
    is_her_limit: bool


def borne_by(steps: Sequence[Step], side: Side) -> Borne:
    """Nothing counts above a load at which she once took water, or could take no more."""
    rows = [step for step in steps if step.side == side]
    wet_lb = [step.side_load_lb for step in rows if step.is_wet]
    limits_lb = [step.side_load_lb for step in rows if step.outcome == "limit"]
    dry_lb = [
        step.side_load_lb
        for step in rows
        if step.outcome in ("dry", "limit")
        and all(step.side_load_lb < each_lb for each_lb in wet_lb)
        and all(step.side_load_lb <= each_lb for each_lb in limits_lb)
    ]
    return Borne(max(dry_lb, default=0), bool(wet_lb or limits_lb))


def clause_of(boat: UsBoat) -> str:
    return f"{PERSONS_CLAUSES[boat.subpart]}(a)(2)"


def full_load(boat: UsBoat) -> Figure:
    """With this much along one side she has proved all the persons capacity that she may have."""
    plate = plate_of(boat)
    return Figure(
        name="side_load_lb",
        label="Along one side, to prove her whole persons capacity",
        clause=clause_of(boat),
        value=round(DRY_TEST_SHARE * plate.rests_on_lb, 6) if plate else None,
        unit="lb",
        remark="" if plate else "not known until her capacity is",
    )


def is_side_done(boat: UsBoat, steps: Sequence[Step], side: Side) -> bool:
    borne, full_lb = borne_by(steps, side), full_load(boat).value
    return borne.is_her_limit or (full_lb is not None and holds(borne.load_lb, ">=", full_lb))


def dock_figures(boat: Boat) -> list[Figure]:
    boat = as_us(boat)
    return [full_load(boat), *[engines.dry_weight(boat)] * (boat.propulsion == "outboard")]


def check_step(boat: Boat, step: Step) -> None:
    boat = as_us(boat)
    aboard_lb = step.side_load_lb + (step.engine_weight_lb or 0)
    if aboard_lb > boat.max_displacement_lb - boat.boat_weight_lb:
        raise InputError(f"{aboard_lb:.1f} lb would sink her even if it were amidships. Check it.")
    if abs(step.freeboard_in or 0) > 12 * boat.hull_length_ft / 3:
        raise InputError("freeboard_in: that cannot be right for this boat. Give it in inches.")
    is_under = step.freeboard_in is not None and step.freeboard_in < 0
    if not step.is_wet and (is_under or abs(step.heel_deg or 0) >= 90):
        raise InputError(
            "she cannot be dry with her freeboard gone, or on her side. "
            "Correct the figure, or say that water came aboard."
        )

"""One row of a gunwale-load sheet, and the load that it must have."""

from collections.abc import Sequence
from typing import Literal

from pydantic import Field, model_validator

from protocols.boat.boat import Boat
from protocols.declarations import FLOODING, UPSET, loss_in
from protocols.errors import InputError
from protocols.figures import Figure
from protocols.flotation.weights import PERSONS, coefficient, material_of
from protocols.particulars import Side
from protocols.procedure.step import StepBase

LOAD_KG = 85.0
CLAUSE = "6.3.4.1"

# On the gunwale and out of the water; hung in the water and weighed dry; or weighed as it hangs.
Applied = Literal["dry", "hung", "hung-weighed-wet"]
Outcome = Literal["held", "swamped", "capsized"]


class Step(StepBase):
    side: Side | None = Field(description="The gunwale that was loaded.")
    applied: Applied | None = Field(
        description="Clear of the water; hung in it and weighed dry; or weighed as it hangs."
    )
    mass_kg: float | None = Field(
        None, ge=0, le=500, description="What the scale showed; 0 for the boat at rest."
    )
    outcome: Outcome | None = Field(None, description="What she did.")
    material: str = Field("", description="Of a hung load: a metal, or lead 60 + steel 40.")
    light_craft: bool | None = Field(None, description="She had no crew, stores or fuel aboard.")
    worst_place: bool | None = Field(None, description="No other boarding place heels her more.")
    heel_deg: float | None = Field(None, ge=-180, le=180, description="Its sign is ignored.")
    freeboard_m: float | None = Field(None, description="The least, on the low side.")

    @model_validator(mode="before")
    @classmethod
    def _at_rest_needs_no_side(cls, row: object) -> object:
        is_at_rest = isinstance(row, dict) and row.get("mass_kg") == 0
        return (
            {"side": None, "applied": None} | row if isinstance(row, dict) and is_at_rest else row
        )

    @property
    def is_at_rest(self) -> bool:
        return self.mass_kg == 0

    @property
    def unrecorded_loss(self) -> str | None:
        return None if upset([self]) else loss_in(self.note, losses=f"{UPSET}|{FLOODING}")

    @property
    def load_kg(self) -> float | None:
        """What bears on the gunwale."""
        if not self.mass_kg:
            return self.mass_kg
        return self.mass_kg / dry_share(self.applied, self.material)


def upset(steps: Sequence[Step]) -> Step | None:
    return next((step for step in steps if step.outcome in ("swamped", "capsized")), None)


def dry_share(applied: Applied | None, material: str) -> float:
    """What the scale must show for each kilogram that is to bear on the gunwale."""
    if applied != "hung":
        return 1
    if material in ("", PERSONS):
        raise InputError("material: a weight that hangs in the water needs its metal named.")
    return coefficient(material)


def check_step(boat: Boat, step: Step) -> None:
    if not step.is_at_rest:
        if step.side is None or step.applied is None:
            raise InputError("a loading needs its side, and how the load was applied. Give both.")
        dry_share(step.applied, step.material)
    if abs(step.freeboard_m or 0) > boat.hull_beam_m:
        raise InputError("freeboard_m: that cannot be right for this boat. Give it in metres.")
    is_under = step.freeboard_m is not None and step.freeboard_m <= 0
    if step.outcome in (None, "held") and (is_under or abs(step.heel_deg or 0) >= 90):
        raise InputError(
            "she cannot have held with no freeboard, or on her side. "
            "Correct the figure, or say that she swamped or capsized."
        )


def load(boat: Boat) -> Figure:
    load_kg = boat.edition.constants.given("gunwale_load_kg") or LOAD_KG
    return Figure(
        name="gunwale_load_kg", label="Load on the gunwale", clause=CLAUSE, value=load_kg, unit="kg"
    ).as_supplied(boat, "higher")


def dock_figures(boat: Boat) -> list[Figure]:
    material, needed = material_of(boat), load(boat)
    hung = Figure(
        name="gunwale_load_hung_kg",
        label="Or, to hang in the water, weighed dry",
        clause=f"{CLAUSE}, Table Amd.1-2",
        value=(needed.value or 0) * coefficient(material) if material else None,
        unit="kg",
        remark=f"of {material}" if material else "depends on the metal of the weights",
    )
    return [needed, hung]

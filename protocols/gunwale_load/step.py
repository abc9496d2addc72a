"""One row of a gunwale-load sheet, and the load that it must have."""

from typing import Literal

from pydantic import Field

from protocols.boat.boat import Boat
from protocols.boat.particulars import Side
from protocols.errors import InputError
from protocols.figures import Figure
from protocols.flotation.weights import PERSONS, coefficient, material_of
from protocols.model import Model

LOAD_KG = 85.0
CLAUSE = "6.3.4.1"

# On the gunwale and out of the water; hung in the water and weighed dry; or weighed as it hangs.
Applied = Literal["dry", "hung", "hung-weighed-wet"]
Outcome = Literal["held", "swamped", "capsized"]


class Step(Model):
    side: Side
    applied: Applied
    mass_kg: float | None = Field(default=None, gt=0, le=500)
    outcome: Outcome | None = None
    material: str = ""
    light_craft: bool | None = None  # she was in that condition
    worst_place: bool | None = None  # of those where one could board, it heels her most

    heel_deg: float | None = Field(default=None, ge=-180, le=180)
    freeboard_m: float | None = None
    typed: str = ""
    note: str = ""

    @property
    def load_kg(self) -> float | None:
        """What bears on the gunwale."""
        if self.mass_kg is None:
            return None
        return self.mass_kg / dry_share(self.applied, self.material)


def dry_share(applied: Applied, material: str) -> float:
    """What the scale must show for each kilogram that is to bear on the gunwale."""
    if applied != "hung":
        return 1
    if material in ("", PERSONS):
        raise InputError("material: a weight that hangs in the water needs its metal named.")
    return coefficient(material)


def check_step(boat: Boat, step: Step) -> None:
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
    return Figure(
        name="gunwale_load_kg", label="Load on the gunwale", clause=CLAUSE, value=LOAD_KG, unit="kg"
    ).as_supplied(boat, "higher")


def dock_figures(boat: Boat) -> list[Figure]:
    material, needed = material_of(boat), load(boat)
    hung = Figure(
        name="gunwale_load_hung_kg",
        label="Or dry mass, to hang in the water",
        clause=f"{CLAUSE}, Table Amd.1-2",
        value=(needed.value or 0) * coefficient(material) if material else None,
        unit="kg",
        remark=f"of {material}" if material else "add weights to the boat file",
    )
    return [needed, hung]

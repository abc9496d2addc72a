"""The few facts about a boat from which an edition's limits follow."""

from typing import Literal

from pydantic import Field

from protocols.model import Model

Category = Literal["A", "B", "C", "D"]
Decking = Literal["open", "partially-protected", "fully-enclosed"]
ConditionName = Literal["minimum_operating", "loaded_arrival", "maximum_load"]
Side = Literal["port", "starboard"]
SIDES: tuple[Side, Side] = ("port", "starboard")


def other_side(side: Side) -> Side:
    return "starboard" if side == "port" else "port"


class Particulars(Model):
    name: str = Field(min_length=1)
    standard: str = "ISO 12217-1:2013"
    category: Category
    option: int = Field(strict=True)
    decking: Decking
    crew_limit: int = Field(ge=1, le=200, strict=True)
    hull_length_m: float = Field(gt=0, strict=True)
    hull_beam_m: float = Field(gt=0, strict=True)
    light_craft_mass_kg: float = Field(gt=0, strict=True)

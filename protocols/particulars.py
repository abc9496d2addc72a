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
    name: str = Field(min_length=1, description="Her name or model, as the report should give it.")
    standard: str = Field(default="ISO 12217-1:2013", description="The rules that she is held to.")
    category: Category = Field(description="The design category that she is to have.")
    option: int = Field(strict=True, description="The column of the standard's table of tests.")
    decking: Decking = Field(description="How much of her is decked over.")
    crew_limit: int = Field(ge=1, le=200, strict=True, description="The persons she is to carry.")
    hull_length_m: float = Field(gt=0, strict=True, description="Without parts that unbolt.")
    hull_beam_m: float = Field(gt=0, strict=True, description="At the widest point of the hull.")
    light_craft_mass_kg: float = Field(
        gt=0,
        strict=True,
        description="Empty, with her engine and standard equipment, but no crew, fuel or stores.",
    )

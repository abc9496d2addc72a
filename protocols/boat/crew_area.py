"""Where people may be (B.3.1.7), as rectangles on the boat's plan."""

from typing import Literal, Self

from pydantic import Field, model_validator

from protocols.model import Model


class CrewArea(Model):
    """Stations run forward from the stern; edges are distances off the centreline."""

    name: str = Field(min_length=1, description="Such as cockpit or side deck.")
    aft_m: float = Field(description="Its aft end, from the stern.")
    forward_m: float = Field(description="Its forward end, from the stern.")
    edge_m: float = Field(gt=0, description="Its outer edge, off the centreline.")
    inner_edge_m: float = Field(default=0, ge=0, description="Its inner edge, for a side deck.")
    height_m: float = Field(description="Height of a test weight's centre above the waterline.")
    side: Literal["port", "starboard", "both"] = Field(
        default="both", description="The side that it is on."
    )
    level: str | None = Field(
        default=None, description="Areas that name the same level share its max_persons."
    )
    max_persons: int | None = Field(
        default=None, ge=0, description="The most who may be there; 0 for no access."
    )

    @model_validator(mode="after")
    def _has_room(self) -> Self:
        if self.forward_m <= self.aft_m:
            raise ValueError("forward_m must be more than aft_m: both are measured from the stern")
        if self.edge_m <= self.inner_edge_m:
            raise ValueError("edge_m must be more than inner_edge_m: both are off the centreline")
        return self

    @property
    def level_name(self) -> str:
        return self.level or self.name


def names_a_cockpit(name: str) -> bool:
    """No key says which recess or crew area is one."""
    return "cockpit" in name.casefold()

"""The boat's engines."""

from typing import Literal

from pydantic import Field

from protocols.model import Model


class Engine(Model):
    kind: Literal["outboard", "inboard", "none"] = Field(description="How she is driven.")
    fuel: Literal["petrol", "diesel", "electric"] = Field(
        default="petrol", description="What it runs on."
    )
    jet: bool = Field(default=False, description="An outboard with a jet in place of a propeller.")
    count: int = Field(default=1, ge=1, description="How many engines she has.")
    power_kw: float | None = Field(
        default=None, ge=0, description="The greatest recommended, of all the engines together."
    )
    mass_kg: float | None = Field(
        default=None,
        gt=0,
        description="Of them all, with any stern drives. A petrol outboard needs none.",
    )

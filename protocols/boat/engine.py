"""The boat's engines."""

from typing import Literal

from pydantic import Field

from protocols.model import Model


class Engine(Model):
    kind: Literal["outboard", "inboard", "none"]
    fuel: Literal["petrol", "diesel", "electric"] = "petrol"
    jet: bool = False  # an outboard with a jet in place of a propeller
    count: int = Field(default=1, ge=1)
    power_kw: float | None = Field(default=None, ge=0)  # of all the engines together
    mass_kg: float | None = Field(default=None, gt=0)  # of all of them, with any stern drives

"""Limits and test masses worked out for one boat, and those that the user supplies."""

from typing import Literal

from protocols.boat.boat import Boat
from protocols.errors import InputError
from protocols.model import Model
from protocols.results import holds
from protocols.units import format_value


class Figure(Model):
    """`name` is its key in `heelrig limits --json` and in the boat file's [supplied] table."""

    name: str
    label: str
    clause: str
    value: float | None
    unit: str = ""
    remark: str = ""  # above all, why there is no value
    supplied_source: str | None = None

    def as_supplied(self, boat: Boat, stricter: Literal["higher", "lower"]) -> "Figure":
        """The boat file's figure where it has one, provided that it is no looser than this."""
        supplied = boat.supplied.get(self.name)
        if supplied is None:
            return self
        relation: Literal[">=", "<="] = ">=" if stricter == "higher" else "<="
        if self.value is not None and not holds(supplied.value, relation, self.value):
            raise InputError(
                f"supplied.{self.name}: {supplied.value:g} is looser than the "
                f"{format_value(self.value, self.unit)} of {self.clause}. "
                f"Give a {stricter} figure, or take it out."
            )
        change = {"value": supplied.value, "supplied_source": supplied.source, "remark": ""}
        return self.model_copy(update=change)

    @property
    def text(self) -> str:
        if self.value is None:
            return self.remark or "does not apply"
        words = format_value(self.value, self.unit)
        if self.supplied_source:
            words += f" (supplied by the user: {self.supplied_source})"
        return f"{words}, {self.remark}" if self.remark else words

"""One `[[sensor]]` table of a rig file."""

from collections.abc import Collection
from typing import Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from sensors.channel import NO_ROLE, ROLES
from sensors.chunk import Poll
from sensors.connection import Connection
from sensors.formats import FORMATS
from sensors.link_kinds import SERIAL
from sensors.sample import ANGLES, UNITS
from sensors.settings import Settings, check_choice
from sensors.units import SENT_UNITS

_BUS_ADDRESSES = range(1, 248)
_CHOICES: dict[str, Collection[str]] = {
    "format": FORMATS,
    "role": (*ROLES, NO_ROLE),
    "axis": ANGLES,
}


class Sensor(Connection, Settings):
    """Where a sensor is, what it speaks, and what it is for.

    `offset` and `accuracy` are in `unit` where that is given, and otherwise in the standard unit.
    The role's value is the main quantity × `scale` + `offset`.
    """

    format: str = Field(description="What it speaks.")
    role: str | None = Field(
        default=None, description="What it measures in a test; by its quantity if not given."
    )
    axis: str | None = Field(
        default=None, description="The inclinometer's axis that fills its role: roll or pitch."
    )
    scale: float = Field(default=1.0, description="Multiplies each value; -1 turns the sign.")
    offset: float = Field(default=0.0, description="Is added after scale, in the sensor's unit.")
    accuracy: float | None = Field(
        default=None, gt=0, description="As the maker states it, in the sensor's unit."
    )

    @property
    def main_quantity(self) -> str:
        """The quantity that fills the sensor's role."""
        if stated := self.quantity or self.axis:
            return stated
        sent = FORMATS[self.format].quantities
        if self.unit:
            implied = SENT_UNITS[self.unit].quantity
        else:
            implied = next(
                (each for each in ROLES.get(self.role or "", ()) if each in sent), sent[0]
            )
        return "pitch" if implied == "roll" and self.role == "trim" else implied

    @property
    def quantities(self) -> tuple[str, ...]:
        """All that is sampled: the main quantity, then an inclinometer's other axis."""
        main = self.main_quantity
        other_axis = "pitch" if main == "roll" else "roll"
        has_both_axes = (
            not FORMATS[self.format].needs_unit
            or other_axis in self.columns
            or (self.registers is not None and self.registers.pitch is not None)
        )
        return (main, other_axis) if main in ANGLES and has_both_axes else (main,)

    @property
    def polls(self) -> tuple[Poll, ...]:
        return FORMATS[self.format].polls(self) if self.link.can_ask else ()

    @field_validator(*_CHOICES)
    @classmethod
    def _check_choice(cls, value: str | None, info: ValidationInfo) -> str | None:
        return check_choice(value, info.field_name, _CHOICES[str(info.field_name)])

    @field_validator("scale")
    @classmethod
    def _check_scale(cls, scale: float) -> float:
        if scale == 0:
            raise ValueError("a scale of 0 hides every value; use 1, or -1 to turn the sign")
        return scale

    @model_validator(mode="after")
    def _check_agreement(self) -> Self:
        if fault := self._format_fault() or self._link_fault() or self._meaning_fault():
            raise ValueError(f'sensor "{self.name}" {fault}')
        return self

    def _format_fault(self) -> str | None:
        wire = FORMATS[self.format]
        main = self.main_quantity
        if wire.needs_unit and self.unit is None:
            return (
                f'sends no unit; add one, such as unit = "{UNITS[main]}" ({", ".join(SENT_UNITS)})'
            )
        if main not in wire.quantities:
            return (
                f'cannot send {main} in format "{self.format}"; change the format or the quantity'
            )
        if not wire.needs_unit and self.unit not in (None, UNITS[main]):
            return f'has format "{self.format}", which fixes its own units; remove unit'
        for key in self.given_keys:
            if key not in wire.keys:
                return f'has format "{self.format}", which has no use for {key}; remove {key}'
        return wire.fault(self)

    def _link_fault(self) -> str | None:
        link = self.link
        if link.formats and self.format not in link.formats:
            choices = " or ".join(f'"{name}"' for name in link.formats)
            return f"is on {link.title}, so its format must be {choices}"
        if not link.can_ask and (FORMATS[self.format].must_be_polled or self.polled):
            mend = "replace mqtt with port" if self.mqtt else f"{link.title} only listens"
            return f"has to be asked for each value, which needs a port; {mend}"
        if link is SERIAL and self.address is not None and self.address not in _BUS_ADDRESSES:
            return "is on a serial bus, where an address is from 1 to 247; correct address"
        if link.is_modbus_only and not (self.polls and self.polls[0].unit is not None):
            return f'is on {link.title}, but "{self.format}" is no Modbus format; try socket://'
        return None

    def _meaning_fault(self) -> str | None:
        main = self.main_quantity
        if self.axis not in (None, main):
            return f'has axis "{self.axis}" but quantity "{main}"; remove one'
        if self.unit and UNITS[SENT_UNITS[self.unit].quantity] != UNITS[main]:
            return f'measures {main}, and "{self.unit}" is no unit of that; change one of them'
        if self.role in ROLES and main not in ROLES[self.role]:
            return f'measures {main}, so its role cannot be "{self.role}"; {role_advice(main)}'
        return None


def role_advice(quantity: str) -> str:
    roles = ", ".join(f'"{role}"' for role, fitting in ROLES.items() if quantity in fitting)
    return f'set role to {roles}, or "{NO_ROLE}" to record it only'

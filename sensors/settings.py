"""The keys of a rig file that tell a decoder what the wire does not."""

from collections.abc import Collection
from typing import Literal, Self

from pydantic import Field, PrivateAttr, ValidationInfo, field_validator

from sensors.connection import Table
from sensors.corrections import Correction
from sensors.register_map import RegisterMap
from sensors.sample import UNITS
from sensors.units import SENT_UNITS

SECONDS_PER = {"s": 1.0, "ms": 1e-3, "us": 1e-6, "ns": 1e-9}
_SKIPPED_COLUMN = "-"
_COLUMN_NAMES = (*UNITS, "sequence", "time", "source", _SKIPPED_COLUMN)
_SEPARATOR_NAMES = {"": ",", "tab": "\t", "\\t": "\t", "space": " "}
_LEAST_STALE_AFTER_S = 2.0
_PERIODS_UNTIL_STALE = 3


def check_choice(value: str | None, key: str | None, choices: Collection[str]) -> str | None:
    """The choice as we spell it. Letter case is forgiven, but in units it matters: mm, Mm."""
    if value is None or value in choices:
        return value
    if key != "unit" and value.lower() in choices:
        return value.lower()
    raise ValueError(f'"{value}" is not a known {key}; use one of: {", ".join(choices)}')


class FormatKeys(Table):
    """Keys that only some formats take. `Format.keys` says which."""

    source: tuple[str, ...] = Field(
        default=(), description="Which of several instruments on one link to read."
    )
    polled: bool | None = Field(
        default=None, description="Whether to ask for each value, where the device can also stream."
    )
    decimal_comma: bool = Field(default=False, description="The device writes 1,5 for 1.5.")
    range: tuple[float, float] | None = Field(
        default=None, description="The near and far values that a rangefinder sends for no echo."
    )

    columns: tuple[str, ...] = Field(
        default=(),
        description='What each field of a line is: a quantity, "time", "sequence", "source", '
        'or "-" to skip it.',
    )
    separator: str = Field(
        default=",", description='What stands between the fields, such as ";", "tab" or "space".'
    )
    path: str | None = Field(
        default=None, min_length=1, description="Where the value is in a JSON message."
    )
    sequence_path: str | None = Field(
        default=None, min_length=1, description="Where the message's number is."
    )
    time_path: str | None = Field(
        default=None, min_length=1, description="Where the message's own time is."
    )
    source_path: str | None = Field(
        default=None, min_length=1, description="Where the message names its instrument."
    )
    time_unit: Literal["s", "ms", "us", "ns"] = Field(
        default="s", description="The unit of a time that is sent as a number."
    )

    address: int | None = Field(
        default=None, ge=0, le=255, strict=True, description="The device's Modbus address."
    )
    registers: RegisterMap | None = Field(
        default=None, description="Where a Modbus device keeps its value."
    )

    @field_validator("source", mode="before")
    @classmethod
    def _allow_one_source(cls, source: object) -> object:
        return (str(source),) if isinstance(source, str | int) else source

    @field_validator("columns")
    @classmethod
    def _check_columns(cls, columns: tuple[str, ...]) -> tuple[str, ...]:
        columns = tuple(check_choice(name, "column", _COLUMN_NAMES) or "" for name in columns)
        for name in columns:
            if name != _SKIPPED_COLUMN and columns.count(name) > 1:
                raise ValueError(f'"{name}" names two columns; write "-" for one of them')
        return columns

    @field_validator("separator")
    @classmethod
    def _check_separator(cls, written: str) -> str:
        separator = written.strip() or written[:1]
        separator = _SEPARATOR_NAMES.get(separator.lower(), separator)
        if any(each.isalnum() or each in ".+-" for each in separator):
            raise ValueError('give what stands between two numbers, such as ",", ";" or "tab"')
        return separator

    @field_validator("range")
    @classmethod
    def _check_range(cls, ends: tuple[float, float] | None) -> tuple[float, float] | None:
        if ends and ends[0] >= ends[1]:
            raise ValueError("give the near end and then the far end, such as [500, 9999]")
        return ends


class Settings(FormatKeys):
    unit: str | None = Field(default=None, description="The unit, where the device sends none.")
    quantity: str | None = Field(
        default=None, description="What to read, where the device sends several things."
    )
    period_s: float | None = Field(
        default=None, gt=0, description="The time between a slow sender's samples."
    )
    _left_out: frozenset[Correction] = PrivateAttr(default=frozenset())

    @property
    def main_quantity(self) -> str:
        """What a value is, where the wire does not say."""
        return self.quantity or SENT_UNITS[self.unit or "deg"].quantity

    @property
    def unit_factor(self) -> float:
        return SENT_UNITS[self.unit].factor if self.unit else 1.0

    @property
    def stale_after_s(self) -> float:
        return max(_LEAST_STALE_AFTER_S, _PERIODS_UNTIL_STALE * (self.period_s or 0))

    @property
    def given_keys(self) -> list[str]:
        keys = FormatKeys.model_fields
        return [key for key, field in keys.items() if getattr(self, key) != field.default]

    def has(self, correction: Correction) -> bool:
        """False only where an old recording is decoded as it was on the day."""
        return correction not in self._left_out

    def without(self, corrections: Collection[Correction]) -> Self:
        former = self.model_copy()
        former._left_out = frozenset(corrections)
        return former

    def chooses(self, source: str) -> bool:
        """By its whole name or a part, in any case: `can0.105` is also `105`."""
        names = (source.upper(), *source.upper().split("."))
        return not self.source or any(choice.upper() in names for choice in self.source)

    @field_validator("unit", "quantity")
    @classmethod
    def _check_measure(cls, value: str | None, info: ValidationInfo) -> str | None:
        choices = SENT_UNITS if info.field_name == "unit" else UNITS
        return check_choice(value, info.field_name, choices)

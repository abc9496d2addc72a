"""The keys of a rig file that tell a decoder what the wire does not."""

from collections.abc import Collection
from typing import Literal

from pydantic import Field, ValidationInfo, field_validator

from sensors.connection import Table
from sensors.register_map import RegisterMap
from sensors.sample import UNITS
from sensors.units import SENT_UNITS

SECONDS_PER = {"s": 1.0, "ms": 1e-3, "us": 1e-6, "ns": 1e-9}
_SKIPPED_COLUMN = "-"
_COLUMN_NAMES = (*UNITS, "sequence", "time", _SKIPPED_COLUMN)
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

    source: tuple[str, ...] = ()  # which of several instruments on one link to read
    polled: bool | None = None
    decimal_comma: bool = False
    range: tuple[float, float] | None = None  # what a rangefinder sends when it cannot measure

    columns: tuple[str, ...] = ()
    separator: Literal[",", ";", "\t", " ", "|"] = ","
    path: str | None = Field(default=None, min_length=1)
    sequence_path: str | None = Field(default=None, min_length=1)
    time_path: str | None = Field(default=None, min_length=1)
    time_unit: Literal["s", "ms", "us", "ns"] = "s"

    address: int | None = Field(default=None, ge=1, le=247, strict=True)
    registers: RegisterMap | None = None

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

    @field_validator("range")
    @classmethod
    def _check_range(cls, ends: tuple[float, float] | None) -> tuple[float, float] | None:
        if ends and ends[0] >= ends[1]:
            raise ValueError("give the near end and then the far end, such as [500, 9999]")
        return ends


class Settings(FormatKeys):
    unit: str | None = None
    quantity: str | None = None
    period_s: float | None = Field(default=None, gt=0)  # the time between a slow sender's samples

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

    def chooses(self, source: str) -> bool:
        """By its whole name or a part, in any case: `can0.105` is also `105`."""
        names = (source.upper(), *source.upper().split("."))
        return not self.source or any(choice.upper() in names for choice in self.source)

    @field_validator("unit", "quantity")
    @classmethod
    def _check_measure(cls, value: str | None, info: ValidationInfo) -> str | None:
        choices = SENT_UNITS if info.field_name == "unit" else UNITS
        return check_choice(value, info.field_name, choices)

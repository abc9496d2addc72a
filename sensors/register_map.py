"""Where a Modbus device keeps its value: the `registers` table of a sensor."""

from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from sensors.connection import Table
from sensors.units import SENT_UNITS

Register = Annotated[int, Field(ge=0, le=0xFFFE, strict=True)]  # as on the wire, from 0
Bit = Annotated[int, Field(ge=0, le=15, strict=True)]

# A request takes in gaps up to this size. A longer one may hold registers that do not exist.
_LONGEST_GAP = 4


class Code(Table):
    """A register, or one byte of it, that says how the device is set."""

    at: Register = Field(description="The register, counted from 0.")
    byte: Literal["high", "low"] | None = Field(default=None, description="Read this half only.")

    def read(self, words: dict[int, int]) -> int:
        word = words[self.at]
        return {"high": word >> 8, "low": word & 0xFF, None: word}[self.byte]


class DecimalsCode(Code):
    codes: tuple[Annotated[int, Field(ge=0, le=9)], ...] = Field(
        default=tuple(range(7)), description="The decimal places that each code stands for."
    )


class UnitCode(Code):
    codes: tuple[str, ...] = Field(description='The unit of each code, or "" for none.')

    @field_validator("codes")
    @classmethod
    def _check_units(cls, units: tuple[str, ...]) -> tuple[str, ...]:
        if not set(units) <= {"", *SENT_UNITS}:
            raise ValueError(f'give each code as "" or one of: {", ".join(SENT_UNITS)}')
        return units


class RegisterMap(Table):
    """The value, in the sensor's unit, is (raw − `zero`) × `step`."""

    value: Register = Field(description="The value's first register, counted from 0.")
    pitch: Register | None = Field(
        default=None, description="An inclinometer's second axis; value is then its roll."
    )
    type: Literal["int16", "uint16", "int32", "uint32", "float32"] = Field(
        description="How the value is stored."
    )
    word_order: Literal["high-first", "low-first"] | None = Field(
        default=None, description="Which half of a 32-bit value comes first."
    )
    function: Literal[3, 4] = Field(
        default=3, description="3 reads holding registers, and 4 reads input registers."
    )
    zero: float = Field(default=0.0, description="The raw count that means zero.")
    step: float = Field(default=1.0, gt=0, description="One count, in the sensor's unit.")
    decimals: DecimalsCode | None = Field(
        default=None, description="The register that gives the number of decimal places."
    )
    unit: UnitCode | None = Field(default=None, description="The register that gives the unit.")

    status: Register | None = Field(default=None, description="The register of the bits below.")
    fault_bits: tuple[Bit, ...] = Field(default=(), description="Bits that mean a fault.")
    overload_bits: tuple[Bit, ...] = Field(default=(), description="Bits that mean overload.")
    stable_bit: Bit | None = Field(default=None, description="The bit that is set when steady.")
    negative_bit: Bit | None = Field(
        default=None, description="The sign, for a device that sends a magnitude."
    )

    @property
    def width(self) -> int:
        """In registers."""
        return 1 if self.type.endswith("16") else 2

    @property
    def blocks(self) -> tuple[range, ...]:
        """The registers of each request in a round."""
        starts = [at for at in (self.value, self.pitch) if at is not None]
        needed = {start + word for start in starts for word in range(self.width)}
        needed |= {code.at for code in (self.decimals, self.unit) if code}
        if self.status is not None:
            needed.add(self.status)
        blocks: list[range] = []
        for at in sorted(needed):
            if blocks and at - blocks[-1].stop <= _LONGEST_GAP:
                blocks[-1] = range(blocks[-1].start, at + 1)
            else:
                blocks.append(range(at, at + 1))
        return tuple(blocks)

    @model_validator(mode="after")
    def _check_agreement(self) -> Self:
        if self.width == 2 and self.word_order is None:
            raise ValueError('add word_order = "high-first" or "low-first", as the manual says')
        has_one_bit = self.stable_bit is not None or self.negative_bit is not None
        if bool(self.fault_bits or self.overload_bits or has_one_bit) != (self.status is not None):
            raise ValueError("give both the status register and the bits to read in it, or neither")
        if self.pitch is not None and abs(self.pitch - self.value) < self.width:
            raise ValueError("value and pitch overlap; give each its own registers")
        return self

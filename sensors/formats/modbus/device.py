"""What the registers of one kind of device mean."""

import math
import struct
from collections.abc import Callable
from dataclasses import dataclass

from sensors.chunk import Poll
from sensors.formats.base import Decoded, no_values
from sensors.formats.modbus.frames import poll
from sensors.register_map import RegisterMap
from sensors.sample import ANGLES, INVALID, OK, OVERLOAD, UNITS, UNSTABLE, WRONG_MAP
from sensors.settings import Settings
from sensors.units import SENT_UNITS

Words = dict[int, int]  # by register

_STRUCT_CODES = {"int16": ">h", "uint16": ">H", "int32": ">i", "uint32": ">I", "float32": ">f"}
_MOST_DEG = 360


@dataclass(frozen=True)
class Device:
    registers: RegisterMap
    address: int = 1
    quantity: str | None = None  # None: the rig's
    # For a model that shares its registers with another: what to read, and how to tell them apart.
    block: range | None = None
    is_other_model: Callable[[Words], bool] | None = None

    @property
    def blocks(self) -> tuple[range, ...]:
        return (self.block,) if self.block else self.registers.blocks

    def polls(self, address: int | None) -> tuple[Poll, ...]:
        function = self.registers.function
        address = self.address if address is None else address
        return tuple(poll(address, function, block) for block in self.blocks)

    def places(self, settings: Settings) -> dict[str, int]:
        """The first register of each quantity."""
        if self.registers.pitch is None:
            return {self.quantity or settings.main_quantity: self.registers.value}
        return {"roll": self.registers.value, "pitch": self.registers.pitch}

    def unit(self, words: Words, settings: Settings) -> str:
        """Empty, if the device is set to one that is not known."""
        code = self.registers.unit
        if code is None:
            return settings.unit or UNITS[self.quantity or settings.main_quantity]
        return dict(enumerate(code.codes)).get(code.read(words), "")

    def read(self, words: Words, settings: Settings) -> list[Decoded]:
        places, status = self.places(settings), self._status(words)
        if status not in (OK, UNSTABLE):
            return no_values(places, status)
        unit, step = SENT_UNITS.get(self.unit(words, settings)), self._step(words)
        values: list[Decoded] = []
        for quantity, at in places.items():
            if unit is None or step is None or UNITS[unit.quantity] != UNITS[quantity]:
                return no_values(places, INVALID)
            value = self._count(words, at) * step * unit.factor
            if not math.isfinite(value) or (quantity in ANGLES and abs(value) > _MOST_DEG):
                return no_values(places, INVALID)
            values.append((quantity, value, status))
        return values

    def _status(self, words: Words) -> str:
        registers = self.registers
        if self.is_other_model and self.is_other_model(words):
            return WRONG_MAP
        if self._any_set(words, *registers.fault_bits):
            return INVALID
        if self._any_set(words, *registers.overload_bits):
            return OVERLOAD
        is_stable = registers.stable_bit is None or self._any_set(words, registers.stable_bit)
        return OK if is_stable else UNSTABLE

    def _any_set(self, words: Words, *bits: int | None) -> bool:
        at = self.registers.status
        return at is not None and any(words[at] >> bit & 1 for bit in bits if bit is not None)

    def _step(self, words: Words) -> float | None:
        code = self.registers.decimals
        places = dict(enumerate(code.codes)).get(code.read(words)) if code else 0
        return None if places is None else self.registers.step / 10.0**places

    def _count(self, words: Words, at: int) -> float:
        registers = self.registers
        parts = [words[at + word].to_bytes(2) for word in range(registers.width)]
        if registers.word_order == "low-first":
            parts.reverse()
        raw: float = struct.unpack(_STRUCT_CODES[registers.type], b"".join(parts))[0]
        count = raw - registers.zero
        return -abs(count) if self._any_set(words, registers.negative_bit) else count

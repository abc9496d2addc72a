"""Numbers as people write and read them."""

import re
from math import ceil

from protocols.errors import InputError

DECIMALS = {
    "N·m": 0,
    "kN·m": 2,
    "m·deg": 3,
    "deg": 2,
    "m": 3,
    "kg": 1,
    "kg·m": 1,
    "kPa": 2,
    "s": 0,
    "persons": 0,
    "%": 1,
}

_NUMBER = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)([eE][+-]?\d{1,2})?")
_THOUSANDS_OR_DECIMALS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")


def format_value(value: float | None, unit: str = "") -> str:
    if value is None:
        return "-"
    digits = f"{value:z.{DECIMALS[unit]}f}" if unit in DECIMALS else f"{value:.5g}"
    return f"{digits}°" if unit == "deg" else f"{digits} {unit}".rstrip()


def rounded_up(value: float, unit: str) -> str:
    """For a least amount, so that the figure shown is itself enough."""
    scale = 10 ** DECIMALS[unit]
    return format_value(ceil(round(value * scale, 6)) / scale, unit)


def parse_number(text: str, unit: str = "") -> float:
    """Read a typed number, in `unit`. A decimal comma is welcome where it can mean one thing."""
    digits = text.strip().removesuffix(unit).strip().replace("−", "-")
    if not _NUMBER.fullmatch(digits):
        raise InputError(f"'{text}' is not a number.")
    if _THOUSANDS_OR_DECIMALS.fullmatch(digits):
        whole, decimal = digits.replace(",", ""), digits.replace(",", ".")
        raise InputError(f"'{text}' could mean two things. Write {whole} or {decimal}.")
    return float(digits.replace(",", "."))

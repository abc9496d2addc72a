"""Numbers and units as people write them, on the screen and in files."""

import re
import unicodedata
from math import isfinite
from typing import Literal

from protocols.errors import InputError

DecimalMark = Literal[".", ","]

IN_METRIC = {"lb": 0.45359237, "ft": 0.3048, "in": 0.0254}  # kg and m
_NOT_INCHES = ("weighed_in", "stand_in")
_INCHES_IN: dict[str, float] = {
    **{"ft": 12, "foot": 12, "feet": 12, "'": 12, "in": 1, "inch": 1, "inches": 1, '"': 1},
    **{"m": 1 / 0.0254, "cm": 1 / 2.54, "mm": 1 / 25.4},
}

# For each of our units: how others are spelt, by `unit_key`, and how many of ours one of them is.
_FACTORS: dict[str, dict[str, float]] = {
    "m": {"m": 1, "metre": 1, "metres": 1, "meter": 1, "meters": 1, "cm": 0.01, "mm": 0.001},
    "mm": {"mm": 1, "cm": 10, "m": 1000},
    "deg": {"deg": 1, "degree": 1, "degrees": 1, "grad": 1, "degs": 1},
    "kg": {"kg": 1, "kgs": 1, "g": 0.001, "t": 1000, "lb": 0.45359237, "lbs": 0.45359237},
    "kgm": {"kgm": 1, "tm": 1000},
    "nm": {"nm": 1, "knm": 1000},
    "kpa": {
        **{"kpa": 1, "pa": 0.001, "hpa": 0.1, "mbar": 0.1, "bar": 100, "psi": 6.894757},
        **{  # Table G.2 counts 100 mm of water as 1 kPa
            length + water: kpa
            for length, kpa in (("mm", 0.01), ("cm", 0.1), ("in", 0.254))
            for water in ("", "h2o", "water", "ofwater", "wc", "wg", "ws")
        },
    },
    "s": {"s": 1, "sec": 1, "seconds": 1, "min": 60},
    "kw": {"kw": 1},  # there are two horsepowers
    "m2": {"m2": 1},
    "cm2": {"cm2": 1, "mm2": 0.01, "m2": 10_000},
    "mm2": {"mm2": 1, "cm2": 100, "m2": 1_000_000},
    "m3": {"m3": 1, "l": 0.001},
    "m4": {"m4": 1},
    "percent": {"percent": 1},
    "lb": {"lb": 1, "lbs": 1, "pound": 1, "pounds": 1, "kg": 1 / IN_METRIC["lb"]},
    "ft": {name: inches / 12 for name, inches in _INCHES_IN.items()},
    "in": _INCHES_IN,
    "ft3": {"ft3": 1, "cuft": 1, "in3": 1 / 1728, "cuin": 1 / 1728},
    "h": {"h": 1, "hr": 1, "hrs": 1, "hour": 1, "hours": 1, "min": 1 / 60},
}

_NUMBER_AND_UNIT = re.compile(
    r"(?P<sign>[+-]?) ?(?P<digits>[\d.,' ]*\d[.,]?)(?P<power>[eE][+-]?\d{1,3})? *(?P<unit>\D.*)?"
)
_GROUPED = re.compile(r"[1-9]\d{0,2}(?P<group>[ '.,])\d{3}((?P=group)\d{3})*(?P<rest>[.,]\d+)?")
_PLAIN = re.compile(r"\d*[.,]?\d*")
_TWO_MEANINGS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_SIGNS = str.maketrans(
    {"−": "-", "–": "-", "’": "'", "′": "'", "”": '"', "″": '"', "º": "°", "˚": "°"}  # noqa: RUF001
    | {fraction: f" {fraction}" for fraction in "¼½¾⅛⅜⅝⅞"}  # or 5½ would come out as 51/2
)
_FEET_AND_INCHES = re.compile(
    r"(?P<feet>\d{1,3}) ?(?:'|ft\.?|foot|feet)[ -]?(?P<inches>\d.*)", re.IGNORECASE
)
_FRACTION = re.compile(
    r"(?:(?P<whole>\d{1,4})[ -])?(?P<over>\d\d?)[/\N{FRACTION SLASH}](?P<under>2|4|8|16|32)"
    r"(?P<unit>\D*)"
)


def plain(text: str) -> str:
    """With one kind of space and minus, and without the marks that a paste brings along."""
    text = unicodedata.normalize("NFKC", text.translate(_SIGNS))
    return " ".join("".join(c for c in text if unicodedata.category(c) != "Cf").split())


def unit_key(unit: str) -> str:
    spelt_out = plain(unit).casefold().replace("°", "deg").replace("%", "percent")
    return re.sub(r"[ .·*^_-]", "", spelt_out)


def unit_of(name: str) -> str:
    """The unit that a key or a column carries in its name, if any."""
    stem, _, last = name.rpartition("_")
    return last if stem and last in _FACTORS and name not in _NOT_INCHES else ""


def factor(written_unit: str, unit: str) -> float | None:
    """None where the one cannot be turned into the other."""
    key = unit_key(unit)
    return _FACTORS.get(key, {key: 1}).get(unit_key(written_unit))


def decimal_mark_of(text: str) -> DecimalMark | None:
    """The mark that this number shows beyond doubt."""
    number = _NUMBER_AND_UNIT.fullmatch(plain(text))
    if number is None or _TWO_MEANINGS.fullmatch(number["digits"]):
        return None
    digits = _ungrouped(number["digits"])
    return "," if "," in digits else "." if "." in digits else None


def parse_number(
    text: str, unit: str = "", *, mark: DecimalMark | None = ".", bare_unit: str = ""
) -> float:
    """In `unit`. A unit beside the number is honoured; without one, `bare_unit` is, if given.

    Either decimal mark is read. Only `mark` is trusted before three digits, as in 1,250.
    """
    number = _NUMBER_AND_UNIT.fullmatch(_as_decimal(plain(text), unit))
    digits = _ungrouped(number["digits"]) if number else ""
    if number is None or not _PLAIN.fullmatch(digits):
        raise InputError(f"'{text:.40}' is not a number.")
    if _TWO_MEANINGS.fullmatch(number["digits"]) and (mark is None or mark not in digits):
        whole, fraction = re.split(r"[.,]", digits)
        decimal = f"{whole}{mark or '.'}{fraction.rstrip('0') or 0}"
        decimal += "0" * (len(decimal) == len(digits))
        raise InputError(f"'{text}' could mean two things. Write {whole}{fraction} or {decimal}.")

    written_unit = number["unit"] or bare_unit
    scale = factor(written_unit, unit) if written_unit else 1
    if scale is None:
        raise InputError(f"'{text:.40}' is not a number{f' of {unit}' if unit else ''}.")
    value = float(number["sign"] + digits.replace(",", ".") + (number["power"] or ""))
    if not isfinite(value * scale):
        raise InputError(f"'{text:.40}' is too large.")
    # To twelve figures, so that 105 mm is the very same number as 0.105 m.
    return value if scale == 1 else float(f"{value * scale:.12g}")


def _as_decimal(text: str, unit: str) -> str:
    """What goes with US units: 4,200 lb, 14 ft 6 in, and 5 1/2 in."""
    if unit == "lb":
        return re.sub(r"^([1-9]\d{0,2}),(\d{3})(?![\d,])(?= ?(?:lb|pound|$))", r"\1\2", text)
    if unit not in ("ft", "in"):
        return text
    if both := _FEET_AND_INCHES.fullmatch(text):
        inches = parse_number(both["inches"], "in")
        return f"{12 * int(both['feet']) + inches:.6f} in" if inches < 12 else text
    mixed = _FRACTION.fullmatch(text)
    if mixed is None or int(mixed["over"]) >= int(mixed["under"]):
        return text
    return (
        f"{int(mixed['whole'] or 0) + int(mixed['over']) / int(mixed['under']):.6f}{mixed['unit']}"
    )


def _ungrouped(digits: str) -> str:
    """Without the marks between thousands, where they can be nothing else."""
    grouped = _GROUPED.fullmatch(digits)
    if grouped is None or _TWO_MEANINGS.fullmatch(digits):
        return digits
    if grouped["rest"] and grouped["rest"][0] == grouped["group"]:
        return digits
    return digits.replace(grouped["group"], "")

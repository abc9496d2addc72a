"""Righting-lever curves, as tables from the designer's software."""

from itertools import pairwise
from pathlib import Path

from pydantic import Field, ValidationError

from daq.inputs.problems import describe
from daq.inputs.tables import read_table
from protocols.assessment.evidence import curve_names
from protocols.boat.boat import Boat
from protocols.curves import UPRIGHT_M, Curve, Point
from protocols.errors import InputError
from protocols.model import Model

GREATEST_STEP_DEG = 15.0  # straight lines between rows further apart would hide the curve's shape
_RADIANS_AT_MOST = 3.2


class Row(Model):
    heel_deg: float = Field(ge=-180, le=180)
    gz_m: float
    freeboard_m: float | None = None
    hidden_freeboard_m: float | None = None


def read_curves(boat: Boat, folder: Path) -> dict[str, Curve]:
    """All that the boat file names, by that name."""
    return {name: read_curve(folder / name, boat.hull_beam_m) for name in curve_names(boat)}


def read_curve(path: Path, beam_m: float | None = None) -> Curve:
    rows = read_table(path).rows(Row, lambda row: _check_row(row, beam_m))
    try:
        curve = Curve(
            points=tuple(Point(row.heel_deg, row.gz_m) for row in rows),
            freeboards_m=_column(rows, "freeboard_m"),
            hidden_freeboards_m=_column(rows, "hidden_freeboard_m"),
        )
        _check_shape(curve)
    except ValidationError as error:
        raise InputError(f"{path}: {describe(error, Curve)}") from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return curve


def _check_row(row: Row, beam_m: float | None) -> None:
    for column in ("gz_m", "freeboard_m", "hidden_freeboard_m"):
        greatest_m = beam_m and beam_m * (1 if column == "gz_m" else 2)
        if greatest_m and abs(getattr(row, column) or 0) > greatest_m:
            raise InputError(f"{column}: that cannot be right for this boat. Give it in metres.")


def _column(rows: list[Row], name: str) -> tuple[float, ...]:
    values = tuple(value for row in rows if (value := getattr(row, name)) is not None)
    if 0 < len(values) < len(rows):
        raise InputError(f"{name} is blank in some rows. Fill them all, below zero once immersed.")
    return values


def _check_shape(curve: Curve) -> None:
    if curve.end_deg <= _RADIANS_AT_MOST:
        raise InputError(f"heel_deg ends at {curve.end_deg:g}. Give it in degrees.")
    if (curve.at(0) or 0) > UPRIGHT_M:
        raise InputError(
            "gz_m is above zero when upright, so this is her better side. "
            "Give the curve for the side that she lists to."
        )
    for before, after in pairwise(curve.points):
        if after.heel_deg - before.heel_deg > GREATEST_STEP_DEG:
            raise InputError(
                f"there is no row between {before.heel_deg:g}° and {after.heel_deg:g}°. "
                f"Give one every {GREATEST_STEP_DEG:g}° at least; every 5° is better."
            )

"""Righting-lever curves, as tables from the designer's software."""

from collections.abc import Iterable
from itertools import pairwise
from math import cos, radians, sin
from pathlib import Path
from statistics import median

from pydantic import ValidationError

from daq.inputs.curve_columns import LEVERS, Columns, read_columns
from daq.inputs.problems import describe
from protocols.assessment.loadings import curve_uses
from protocols.boat.boat import Boat
from protocols.curves import SAME_M, Curve, Point
from protocols.errors import InputError

GREATEST_STEP_DEG = 15.0  # rows further apart would hide the curve's shape
_CLOSE_ROWS_TO_DEG = 40.0  # beyond this heel they may be three times as far apart
_RADIANS_AT_MOST = 3.2


def read_curves(boat: Boat, folder: Path) -> dict[str, Curve]:
    """All that the boat file names, by that name."""
    uses = curve_uses(boat)
    curves = {}
    for name in dict.fromkeys(use.file for use in uses):
        # Where one file stands for several loadings, the least lever follows from these.
        mass_kg = max((use.mass_kg or 0 for use in uses if use.file == name), default=0)
        vcg_m = max((use.vcg_m or 0 for use in uses if use.file == name), default=0)
        curves[name] = read_curve(folder / name, boat.hull_beam_m, mass_kg or None, vcg_m or None)
    return curves


def read_curve(
    path: Path,
    beam_m: float | None = None,
    mass_kg: float | None = None,
    vcg_m: float | None = None,
) -> Curve:
    """The mass is for a table of moments, and the centre of gravity for one of KN."""
    try:
        columns = read_columns(path)
        curve = _curve(columns, mass_kg, vcg_m, beam_m)
        _check_shape(curve)
    except ValidationError as error:
        raise InputError(f"{path}: {describe(error, Curve)}") from None
    except InputError as error:
        is_placed = str(error).startswith(("row ", "column "))
        words = str(error).removeprefix(f"{path}: ")
        raise InputError(f"{path}{',' if is_placed else ':'} {words}") from None
    return curve


def _curve(
    columns: Columns, mass_kg: float | None, vcg_m: float | None, beam_m: float | None
) -> Curve:
    heels_deg = _filled(columns, "heel_deg")
    if not heels_deg:
        raise InputError("there are no figures under its heading for heel.")
    own_mass_kg = _throughout(columns, "mass_kg")
    table = {
        "gz_m": _levers_m(columns, heels_deg, own_mass_kg or mass_kg, vcg_m),
        "freeboard_m": _freeboards_m(columns, "freeboard_m"),
        "hidden_freeboard_m": _freeboards_m(columns, "hidden_freeboard_m"),
    }
    for name, values in table.items():
        greatest_m = beam_m and beam_m * (1 if name == "gz_m" else 2)
        for place, heel_deg, value in zip(columns.places, heels_deg, values, strict=False):
            if abs(heel_deg) > 180:
                raise InputError(f"{place}: heel_deg: {heel_deg:g} is beyond 180°.")
            if greatest_m and abs(value) > greatest_m:
                raise InputError(
                    f"{place}: {name}: that cannot be right for this boat. Give it in metres, "
                    "or put its unit in the heading."
                )

    # A table that runs backwards, or to port alone, is the same curve.
    sign = -1 if max(heels_deg) <= 0 else 1
    order = -1 if sign * heels_deg[0] > sign * heels_deg[-1] else 1
    points = [Point(sign * h, sign * gz) for h, gz in zip(heels_deg, table["gz_m"], strict=True)]
    return Curve(
        points=_through_zero(_signed(points[::order])),
        freeboards_m=tuple(table["freeboard_m"][::order]),
        hidden_freeboards_m=tuple(table["hidden_freeboard_m"][::order]),
        mass_kg=own_mass_kg or _implied_mass_kg(columns),
        vcg_m=_own_vcg_m(columns, heels_deg),
    )


def _implied_mass_kg(columns: Columns) -> float | None:
    """By moments that stand beside the levers."""
    return _ratio(columns.values.get("moment_kgm", ()), columns.values.get("gz_m", ()))


def _own_vcg_m(columns: Columns, heels_deg: list[float]) -> float | None:
    """That a table of levers was worked out for: as it says, or by a KN that stands beside them."""
    if columns.values.keys().isdisjoint(("gz_m", "moment_kgm")):
        return None
    pairs = zip(columns.values.get("kn_m", ()), columns.values.get("gz_m", ()), strict=False)
    falls_m = [None if kn is None or gz is None else kn - gz for kn, gz in pairs]
    return _throughout(columns, "vcg_m") or _ratio(falls_m, [sin(radians(h)) for h in heels_deg])


def _ratio(tops: Iterable[float | None], bottoms: Iterable[float | None]) -> float | None:
    """The best fit, over the rows that have both."""
    pairs = [(top, bottom) for top, bottom in zip(tops, bottoms, strict=False) if top and bottom]
    if not pairs:
        return None
    return sum(top * bottom for top, bottom in pairs) / sum(bottom**2 for _, bottom in pairs)


def _filled(columns: Columns, name: str) -> list[float]:
    values = columns.values[name]
    if None in values:
        raise InputError(f"{columns.places[values.index(None)]}: {name} is blank. Fill it in.")
    return [value or 0.0 for value in values]


def _throughout(columns: Columns, name: str) -> float | None:
    values = [value for value in columns.values.get(name, ()) if value]
    if values and max(values) - min(values) > 0.02 * abs(median(values)):
        raise InputError("it holds more than one loading. Give each a file of its own.")
    return median(values) if values else None


def _levers_m(
    columns: Columns, heels_deg: list[float], mass_kg: float | None, vcg_m: float | None
) -> list[float]:
    name = next(name for name in LEVERS if name in columns.values)
    values = _filled(columns, name)
    if name == "moment_kgm":
        if mass_kg is None:
            raise InputError(
                "it gives righting moments, which need her mass. Give the mass of this loading "
                "in the boat file (mass_kg), or add a column 'Displacement (kg)'."
            )
        return [moment_kgm / mass_kg for moment_kgm in values]
    if name == "kn_m":
        vcg_m = max(vcg_m or 0, _throughout(columns, "vcg_m") or 0)
        if not vcg_m:
            raise InputError(
                "it gives KN, which is measured from the keel, and not GZ. Give KG, the height "
                "of her centre of gravity over that keel point, for this loading in the boat "
                "file (vcg_m), or add a column 'KG (m)'."
            )
        return [kn - vcg_m * sin(radians(heel)) for heel, kn in zip(heels_deg, values, strict=True)]
    return values


def _freeboards_m(columns: Columns, name: str) -> list[float]:
    values = [value for value in columns.values.get(name, ()) if value is not None]
    if 0 < len(values) < len(columns.places):
        raise InputError(f"{name} is blank in some rows. Fill them all, below zero once immersed.")
    return values


def _signed(points: list[Point]) -> list[Point]:
    """Some programs give a lever that rights her as positive on both sides."""
    to_port = [point for point in points if point.heel_deg < 0]
    upright = next((point for point in points if point.heel_deg == 0), None)
    if len(to_port) < 2 or upright is None or abs(upright.gz_m) > SAME_M:
        return points
    to_starboard = [point for point in points if point.heel_deg > 0]
    if to_starboard and to_port[-2].gz_m > to_port[-1].gz_m > SAME_M < to_starboard[0].gz_m:
        return [Point(heel, -gz if heel < 0 else gz) for heel, gz in points]
    return points


def _through_zero(points: list[Point]) -> tuple[Point, ...]:
    """A millimetre or two when upright is the hull model's mesh, and must not help her."""
    heel_deg, off_m = points[0]
    if heel_deg != 0 or abs(off_m) > SAME_M:
        return tuple(points)
    rest = (Point(heel, gz - max(off_m, 0) * cos(radians(heel))) for heel, gz in points[1:])
    return (Point(0, 0), *rest)


def _check_shape(curve: Curve) -> None:
    if curve.end_deg <= _RADIANS_AT_MOST:
        raise InputError(f"heel_deg ends at {curve.end_deg:g}. Give it in degrees.")
    if curve.points[0].heel_deg == 0 and curve.points[0].gz_m > SAME_M:
        raise InputError(
            "gz_m is above zero when upright, so this is her better side. "
            "Give the curve for the side that she lists to, or for both."
        )
    for before, after in pairwise(curve.points):
        is_far_over = min(abs(before.heel_deg), abs(after.heel_deg)) >= _CLOSE_ROWS_TO_DEG
        is_far_over &= before.heel_deg * after.heel_deg > 0
        if after.heel_deg - before.heel_deg > GREATEST_STEP_DEG * (3 if is_far_over else 1):
            raise InputError(
                f"there is no row between {before.heel_deg:g}° and {after.heel_deg:g}°. "
                f"Give one every {GREATEST_STEP_DEG:g}° at least; every 5° is better."
            )

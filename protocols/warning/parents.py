"""Generic hull forms, and their cross curves.

Each parent fills a box of unit length, beam and depth, and is made of upright columns. Stretching
a hull moves its centre of buoyancy in proportion, so one small table serves boats of any size.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import product

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

COLUMNS = 32  # across one section
_ACROSS = (np.arange(COLUMNS) + 0.5) / COLUMNS - 0.5
_OUT = np.abs(2 * _ACROSS)  # 0 on the centreline, 1 at the side

# The table's axes: the heel of the unit hull, and the share of its box that is under water.
_HEEL_STEP_RAD = np.radians(2.0)
_HEELS_RAD = np.arange(44) * _HEEL_STEP_RAD
_VOLUME_RANGE = (0.008, 0.9)
_LOG_VOLUMES = np.log(np.geomspace(*_VOLUME_RANGE, 40))
_WATERLINES = np.linspace(0.04, 1, 22) ** 1.6  # from keel to deck, closest where boats float

# Each strip of a plan is its share of the length, its breadth, and the rise of its keel.
Plan = tuple[tuple[float, float, float], ...]
TRANSOM_STERN: Plan = ((0.56, 1.0, 0.0), (0.28, 0.82, 0.03), (0.16, 0.4, 0.25))
FINE_ENDS: Plan = ((0.42, 1.0, 0.0), (0.36, 0.78, 0.03), (0.22, 0.36, 0.15))
FULL_ENDS: Plan = ((0.6, 1.0, 0.0), (0.25, 0.92, 0.12), (0.15, 0.6, 0.3))
ROCKERED: Plan = ((0.4, 1.0, 0.0), (0.35, 0.92, 0.12), (0.25, 0.65, 0.38))
POINTED_FLOATS: Plan = ((0.75, 1.0, 0.0), (0.15, 1.0, 0.2), (0.1, 1.0, 0.65))
PRISM: Plan = ((1.0, 1.0, 0.0),)
PARALLEL: Plan = ((0.82, 1.0, 0.0), (0.09, 1.0, 0.25), (0.09, 1.0, 0.6))


@dataclass(frozen=True)
class Parent:
    bottom: Array  # the height of each column's foot
    plan: Plan
    top: Array | float = 1.0
    float_depth: float | None = None  # over the beam, if she is a deck on two sealed floats
    gunwale_out: float = 1.0  # as a share of the half beam
    is_stepped: bool = False


def _hard_chine(chine_out: float, chine_up: float) -> Array:
    return np.interp(_OUT, [0, chine_out, 1], [0, chine_up, 1])


def _round_bilge(fullness: float, out: Array = _OUT) -> Array:
    """A superellipse: a fullness of 2 is an ellipse, and more is boxier."""
    return 1 - (1 - np.minimum(out, 1) ** fullness) ** (1 / fullness)


def _full_bilge(floor_out: float, floor_up: float, bilge_up: float) -> Array:
    """A straight floor, an elliptic bilge and upright sides, as on a workboat."""
    in_bilge = np.maximum(_OUT - floor_out, 0) / (1 - floor_out)
    return floor_up * np.minimum(_OUT / floor_out, 1) + bilge_up * _round_bilge(2.0, in_bilge)


def _side_floats(width: float, fullness: float) -> Array:
    """Each is this share of the beam wide."""
    return _round_bilge(fullness, np.abs(_OUT - (1 - width)) / width)


def _inside_a_tube(chine_up: float, radius: float) -> Parent:
    """A V bottom, as on a RIB. Water comes in over the top of the tube."""
    tube = (1 - chine_up) * _side_floats(radius, 2.0) / 2
    is_tube = 1 - radius < _OUT
    bottom = np.where(is_tube, chine_up + tube, chine_up * _OUT / (1 - radius))
    return Parent(bottom, TRANSOM_STERN, np.where(is_tube, 1 - tube, 1), gunwale_out=1 - radius)


def _stepped(keel_out: float, keel_up: float, deadrise: float) -> Array:
    """A box keel under a shallow V. Little of the V is wet, so its chine lifts early."""
    hull = np.interp(_OUT, [keel_out, 0.92, 1], [keel_up, keel_up + deadrise, 1])
    return np.where(keel_out > _OUT, 0, hull)


def _chined_hulls() -> Iterator[Parent]:
    for chine_out, chine_up in product((0.7, 0.8, 0.88, 0.95), (0.0, 0.08, 0.16, 0.25, 0.36)):
        yield Parent(_hard_chine(chine_out, chine_up), TRANSOM_STERN)
    for chine_out, chine_up in product((0.55, 0.75, 0.9), (0.0, 0.12)):
        yield Parent(_hard_chine(chine_out, chine_up), FINE_ENDS)
    for chine_out, plan in product((0.46, 0.56, 0.64), (TRANSOM_STERN, FINE_ENDS)):  # dories
        yield Parent(_hard_chine(chine_out, 0), plan)
    for chine_out, chine_up in product((0.7, 0.85, 0.95), (0.03, 0.18)):
        yield Parent(_hard_chine(chine_out, chine_up), ROCKERED)
    for chine_out, plan in product((0.9, 0.999), (PARALLEL, PRISM)):  # barges
        yield Parent(_hard_chine(chine_out, 0), plan)
    for keel_out, keel_up, deadrise in product(
        (0.25, 0.375), (0.15, 0.18, 0.21, 0.24, 0.27), (0.03, 0.09)
    ):
        yield Parent(_stepped(keel_out, keel_up, deadrise), TRANSOM_STERN, is_stepped=True)


def _rounded_hulls() -> Iterator[Parent]:
    for fullness, plan in product((2.4, 3.3), (TRANSOM_STERN, FINE_ENDS)):  # with tumblehome
        top = np.interp(_OUT, [0.85, 1], [1, 0.55])
        yield Parent(0.55 * _round_bilge(fullness), plan, top, gunwale_out=0.85)
    for fullness, plan in product((2.0, 2.4, 2.8, 3.3, 4.0, 5.0), (TRANSOM_STERN, FINE_ENDS)):
        yield Parent(_round_bilge(fullness), plan)
    for floor_out, floor_up, bilge_up in product((0.45, 0.75), (0.0, 0.1, 0.22), (0.15, 0.35)):
        for plan in (TRANSOM_STERN, FULL_ENDS, ROCKERED):
            yield Parent(_full_bilge(floor_out, floor_up, bilge_up), plan)


def _with_floats() -> Iterator[Parent]:
    for width in (0.1875, 0.25, 0.3125):
        tube = _side_floats(width, 2.0) / 2
        for plan in (PARALLEL, POINTED_FLOATS):
            yield Parent(tube, plan, top=1 - tube, float_depth=width)
        for fullness, depth in product((2.0, 4.0), (1.15, 1.65)):
            bottom = np.where(tube < 0.5, _side_floats(width, fullness) / 2, 1)
            yield Parent(bottom, POINTED_FLOATS, float_depth=depth * width)
    for width, depth in product((0.25, 0.3125), (0.3, 0.4)):  # floats that flare up to the deck
        yield Parent(_side_floats(width, 2.0), POINTED_FLOATS, float_depth=depth)
    for float_up, width in product((0.1, 0.2, 0.3, 0.4), (0.125, 0.1875)):  # trimarans
        floats = float_up + (1 - float_up) * _side_floats(width, 2.0)
        yield Parent(np.minimum(_round_bilge(2.0, _OUT / 0.38), floats), POINTED_FLOATS)
    for chine_up, radius in product((0.25, 0.32, 0.39, 0.46), (0.1875, 0.25)):
        yield _inside_a_tube(chine_up, radius)


PARENTS = (*_chined_hulls(), *_rounded_hulls(), *_with_floats())


def _cross_curves(parent: Parent) -> Array:
    """[heel, volume, 3]: the volume's moment across, its centre up, and the water's distance."""
    length, breadth, rise = np.array(parent.plan).T[:, :, None]
    across = (breadth * _ACROSS).ravel()
    foot = (parent.bottom + rise * (parent.top - parent.bottom)).ravel()
    height = ((1 - rise) * (parent.top - parent.bottom)).ravel()
    area = np.repeat(length * breadth / COLUMNS, COLUMNS)

    # A waterline is known by its height on the centreline.
    drop = np.tan(_HEELS_RAD)[:, None] * across
    first_wet = np.where(height > 0, foot - drop, np.inf).min(axis=1, keepdims=True)
    all_wet = (1 - drop).max(axis=1, keepdims=True)
    level = first_wet + (all_wet - first_wet) * _WATERLINES

    # Single precision halves the wait for the first advice.
    wet = level.astype(np.float32)[:, :, None] + (drop - foot).astype(np.float32)[:, None, :]
    np.minimum(np.maximum(wet, 0, out=wet), height.astype(np.float32), out=wet)
    sums = wet @ np.array([area, area * across, area * foot], dtype=np.float32).T
    volume = sums[..., 0].astype(float)
    moment_across = sums[..., 1]  # it changes less with draught than the centre does
    centre_up = (sums[..., 2] + wet**2 @ area.astype(np.float32) / 2) / volume
    by_waterline = np.stack([moment_across, centre_up, level * np.cos(_HEELS_RAD)[:, None]], -1)
    return _at_table_volumes(volume, by_waterline)


def _at_table_volumes(volume: Array, values: Array) -> Array:
    """Interpolated on the root of volume, which is nearly in proportion to draught."""
    known, wanted = np.sqrt(volume), np.exp(_LOG_VOLUMES / 2)
    below = (known[:, None, 1:-1] < wanted[:, None]).sum(axis=2)
    heels = np.arange(len(_HEELS_RAD))[:, None]
    low, high = known[heels, below], known[heels, below + 1]
    share = np.clip((wanted - low) / np.maximum(high - low, 1e-9), 0, 1)[..., None]
    table: Array = values[heels, below] * (1 - share) + values[heels, below + 1] * share
    return table


@cache
def cross_curve_table() -> NDArray[np.float32]:
    """Of all the parents. It is built once, and takes as long as several forecasts."""
    curves = np.array([_cross_curves(parent) for parent in PARENTS], dtype=np.float32)
    return curves.reshape(-1, 3).T.copy()


def buoyancy(parent: NDArray[np.int64], slope: Array, volume: Array) -> tuple[Array, Array, Array]:
    """The centre of buoyancy across and up, and the waterline's height on the centreline.

    `parent` indexes PARENTS, and `slope` is the tangent of the unit hull's heel.
    """
    heels, volumes = len(_HEELS_RAD), len(_LOG_VOLUMES)
    row = np.minimum(np.arctan(np.abs(slope)) / _HEEL_STEP_RAD, heels - 1.001)
    volume = np.clip(volume, *_VOLUME_RANGE)
    column = (np.log(volume) - _LOG_VOLUMES[0]) / (_LOG_VOLUMES[1] - _LOG_VOLUMES[0])
    column = np.minimum(column, volumes - 1.001)
    whole_row, whole_column = row.astype(int), column.astype(int)
    corner = (parent * heels + whole_row) * volumes + whole_column

    table = cross_curve_table()
    up_row = (row - whole_row).astype(np.float32)
    up_column = (column - whole_column).astype(np.float32)

    def along_row(start: NDArray[np.int64]) -> NDArray[np.float32]:
        first, second = table.take(start, axis=1), table.take(start + 1, axis=1)
        between: NDArray[np.float32] = first + (second - first) * up_column
        return between

    lower, upper = along_row(corner), along_row(corner + volumes)
    moment, up, distance = lower + (upper - lower) * up_row
    return moment / volume * np.sign(slope), up, distance * np.sqrt(1 + slope**2)

"""What a height sheet tells her other tests of where its openings are."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from protocols.boat.boat import Boat
from protocols.downflooding.step import Step, lowest_rows

AMIDSHIPS = (0.15, 0.6)  # of her length, from the stern
LEAST_SIDE_SHARE = 0.35  # of her beam: how far out her side is there

_ON_HER_SIDE = re.compile(
    r"\b(?:gunwale|gunnel|sheer|topside|hull side|hull window|side deck)s?\b", re.IGNORECASE
)
_AT_AN_END = re.compile(r"\b(?:transom|stern|bow|stem)\b", re.IGNORECASE)


class Place(NamedTuple):
    name: str
    height_m: float
    least_offset_m: float  # 0 where nothing tells it


def names_her_side(name: str) -> bool:
    return bool(_ON_HER_SIDE.search(name)) and not _AT_AN_END.search(name)


def places(boat: Boat, steps: Sequence[Step]) -> Iterator[Place]:
    for key, row in lowest_rows(steps).items():
        filed = next((each for each in boat.openings if each.key == key), None)
        is_stated = filed and "inboard_m" in filed.model_fields_set
        inboard_m = filed.inboard_m if filed and is_stated else row.inboard_m
        if inboard_m is None and names_her_side(row.opening):
            inboard_m = 0
        station_m = filed.station_m if filed else row.station_m or 0
        offset_m = 0.0
        if inboard_m is not None and AMIDSHIPS[0] <= station_m / boat.hull_length_m <= AMIDSHIPS[1]:
            offset_m = max(LEAST_SIDE_SHARE * boat.hull_beam_m - inboard_m, 0)
        yield Place(row.opening, row.height_m or 0, offset_m)

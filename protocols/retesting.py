"""Corrections of a boat file that may mean that she was not tested as the file now has her."""

from collections.abc import Iterator

from protocols.boat.boat import Boat
from protocols.cfr183.retesting import physical_changes
from protocols.downflooding.scoring import NAME as DOWNFLOODING
from protocols.offset_load.flood_points import topsides_openings
from protocols.offset_load.queries import MASS_TOLERANCE, loaded_mass_range_kg
from protocols.offset_load.scoring import NAME as OFFSET_LOAD
from protocols.remarks import tested_otherwise
from protocols.results import Query
from protocols.wind_heel.scoring import NAME as WIND_HEEL

_AT_MAXIMUM_LOAD = (OFFSET_LOAD, DOWNFLOODING, WIND_HEEL)


def doubts_of_correction(then: Boat, now: Boat, test: str) -> Iterator[Query]:
    """Her steps cannot show these, since what she carried and what was watched are ticks."""
    return map(tested_otherwise, changes_that_matter(then, now, test))


def changes_that_matter(then: Boat, now: Boat, test: str) -> Iterator[str]:
    yield from physical_changes(then, now)
    (then_least_kg, then_kg), (now_least_kg, now_kg) = map(loaded_mass_range_kg, (then, now))
    if then_kg is None and now_kg is None:
        then_kg, now_kg = then_least_kg, now_least_kg
    if test in _AT_MAXIMUM_LOAD and then_kg is not None and now_kg is not None:
        then_kg, now_kg = then_kg - then.light_craft_mass_kg, now_kg - now.light_craft_mass_kg
        allowance_kg = MASS_TOLERANCE * (now.light_craft_mass_kg + now_kg)
        if now_kg > then_kg + allowance_kg:
            yield f"Her load beside the crew was {then_kg:.0f} kg, and is now {now_kg:.0f} kg."
    if test == OFFSET_LOAD and not topsides_openings(then) and (new := topsides_openings(now)):
        yield f"The boat file now lists an opening in her side, which it did not: {new[0]}."

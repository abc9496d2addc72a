"""What the older editions take on the user's word, against what the later ones say of it."""

from collections import Counter
from collections.abc import Iterator
from math import inf

from protocols.assessment.queries.papers import Papers, query
from protocols.assessment.superseded.limits import size_factor
from protocols.assessment.superseded.stability import LEAST_MASS_KG
from protocols.boat.assessment import OffsetCalculation
from protocols.boat.boat import Boat
from protocols.editions import assessment, part3_2009
from protocols.editions.edition import CAPSIZE, KNOCKDOWN, WIND_STIFFNESS
from protocols.editions.first_2002 import PART3
from protocols.flotation.tables import category_c_or_d_immersed_kg
from protocols.gunwale_load.scoring import NAME as GUNWALE_LOAD
from protocols.offset_load.scoring import NAME as OFFSET_LOAD
from protocols.results import Query
from protocols.stiffness import SEA_WATER_KG_M3
from protocols.units import value_in_words
from protocols.wind_heel.scoring import NAME as WIND_HEEL

GREATEST_BONUS = 5.0  # δ. With more it would meet category D by itself
MARGIN_SHARE = 0.5  # of the amendment's freeboard margin
LEAST_HEIGHT_M = {"C": 0.3, "D": 0.2}  # of any option, in the amendment's Table F.1
LOAD_SHARE = 0.5  # of the swamped load in part 1 of 2013
VOLUME_SHARE = 0.1  # of length × beam²
_HEELING_TESTS = (OFFSET_LOAD, GUNWALE_LOAD, WIND_HEEL, KNOCKDOWN, WIND_STIFFNESS, CAPSIZE)


def queries(papers: Papers) -> Iterator[Query]:
    rules = papers.boat.edition.assessment
    if papers.by_yacht_rules or rules is None or rules.worksheets == "part 1":
        return
    yield from _supplied(papers.boat)
    yield from _top_weight(papers)
    yield from _buoyancy(papers.boat)


def _supplied(boat: Boat) -> Iterator[Query]:
    """With no figure of ours to be no looser than, a slip in these would be believed."""
    bounds = {
        "stix_delta": (0.0, GREATEST_BONUS, "it would then meet category D by itself"),
        "vanishing_flotation_kg_m3": (0.0, SEA_WATER_KG_M3, "she would then sink"),
    }
    if mass_kg := LEAST_MASS_KG.get(boat.category):
        # The shortest and narrowest multihull of part 2, as light as a monohull may be.
        why = f"any multihull of {mass_kg:g} kg would then meet category {boat.category}"
        bounds["multihull_size_factor"] = (size_factor(mass_kg, 6, 6 / 5), inf, why)
    if boat.edition is PART3:
        height_m = LEAST_HEIGHT_M[boat.category]
        why = f"the amendment asks no boat of her category for under {height_m:g} m"
        bounds["downflooding_height_m"] = (height_m, inf, why)
        limit_deg = part3_2009.EDITION.heel_formula_deg(boat)
        margin_m = part3_2009.freeboard_margin_m(boat) or 0
        bounds["heel_limit_deg"] = (0, limit_deg + 1, f"the amendment has {limit_deg:.1f}°")
        has = f"the amendment has {margin_m:g} m"
        bounds["freeboard_margin_m"] = (MARGIN_SHARE * margin_m, boat.hull_length_m, has)
    for name, (least, most, why) in bounds.items():
        given = boat.supplied.get(name)
        if given and not least <= given.value <= most:
            facts = (
                f"{value_in_words(name, given.value)} is supplied from {given.source}, but {why}"
            )
            yield query("supplied", name, "", facts)


def _top_weight(papers: Papers) -> Iterator[Query]:
    """A curve can be corrected for it. A test cannot, and these editions allow for no change."""
    boat, test = papers.boat, papers.boat.crew_test
    was_tested = any(trial.test in _HEELING_TESTS for trial in papers.evidence.trials)
    was_shown = test.heel_deg or test.freeboards_m or boat.offset_load != OffsetCalculation()
    added_kgm = sum(max(each.mass_kg * each.height_m, 0) for each in boat.top_weights or ())
    mass_kg = papers.conditions[-1].mass_kg or boat.light_craft_mass_kg
    share = assessment.PART1_2013.constants.value("top_weight_share")
    if (was_tested or was_shown) and added_kgm > share * boat.hull_beam_m * mass_kg:
        facts = (
            f"her top-weight has grown by {added_kgm:.0f} kg·m since she was tested or her offset "
            "load was calculated, so that evidence is of another boat"
        )
        yield query("top-weight-and-tests", "", "", facts)


def _buoyancy(boat: Boat) -> Iterator[Query]:
    parts, test_kg, light_kg = (
        boat.buoyancy.parts,
        boat.buoyancy.test_mass_kg,
        boat.light_craft_mass_kg,
    )
    for part, count in Counter(parts).items():
        if count > 1:
            facts = f"the part '{part.name}' is listed {count} times, and counts each time"
            yield query("part-repeated", part.name, "D.2.2", facts)
    volume_m3 = sum(part.displaced_m3 for part in parts)
    if volume_m3 > VOLUME_SHARE * boat.hull_length_m * boat.hull_beam_m**2:
        facts = (
            f"her parts displace {volume_m3:.2f} m³ when she is swamped, which would fill much of "
            f"a hull of {boat.hull_length_m:g} by {boat.hull_beam_m:g} m"
        )
        yield query("buoyant-volume", "", "D.2.2", facts)
    if not (parts and test_kg and boat.category in "CD"):
        return
    load_kg = category_c_or_d_immersed_kg(boat.category, boat.crew_limit) or 0
    if test_kg - light_kg < LOAD_SHARE * load_kg:
        facts = (
            f"her mass for the swamped test is {test_kg:g} kg, and her light mass {light_kg:g} kg. "
            f"Part 1 puts {load_kg:.0f} kg aboard for a crew of {boat.crew_limit}"
        )
        yield query("swamped-load", "", "D.2.3", facts)

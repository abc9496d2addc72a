"""Which names are taken for a later edition, and how far an assessor's word reaches."""

import pytest
from pydantic import ValidationError

from protocols.boat.boat import Boat
from protocols.editions.later import later_edition
from protocols.rulebook.by_test import provisions_of
from protocols.rulebook.standing import Standing
from tests.rulebooks import declared, under

KEYS = {
    "name": "Tern",
    "standard": "ISO 12217-1:2013",
    "hull_length_m": 6.5,
    "hull_beam_m": 2.3,
    "light_craft_mass_kg": 900,
    "category": "C",
    "option": 4,
    "decking": "open",
    "crew_limit": 4,
}


@pytest.mark.parametrize(
    ("name", "edition"),
    [
        ("ÖNORM EN ISO 12217-1:2018 02 01", "ISO 12217-1:2015"),
        ("SFS-EN ISO 12217-1:2017:en", "ISO 12217-1:2015"),
        ("BS EN ISO 12217-3:2017 - TC", "ISO 12217-3:2015"),
        ("EN ISO 12217 Part 1:2017", "ISO 12217-1:2015"),
        ("EN ISO 12217-1/2017", "ISO 12217-1:2015"),
        ("AS/NZS ISO 12217.3:2023", "ISO 12217-3:2022"),
        ("prEN ISO 12217-1:2021", None),
        ("EN ISO 12217-2:2017", None),
    ],
)
def test_national_spellings(name, edition):
    found = later_edition(name)
    assert (found and found.name) == edition


@pytest.mark.parametrize("name", ["EN ISO 12217-2:2017", "ISO 12217-2:2022", "ISO 12217-2:2013"])
def test_a_later_part_2_is_refused_with_the_reason(name):
    with pytest.raises(ValidationError, match="even with a rulebook: part 2"):
        Boat.model_validate(KEYS | {"standard": name})


@pytest.mark.parametrize(("crew_limit", "verdict"), [(3, "pass"), (4, "pass"), (5, "incomplete")])
def test_a_word_on_the_swamped_load_does_not_reach_to_more_persons(crew_limit, verdict):
    boat = under(Boat.model_validate(KEYS))
    new = [each for each in provisions_of(boat, "flotation") if each.is_new]
    boat = declared(boat, new).model_copy(update={"crew_limit": crew_limit})
    *_, (check, _) = Standing(boat, new).findings()
    assert (check.clause, check.verdict) == ("F.4.4 of 2015", verdict)


@pytest.mark.parametrize("slip", [{"heel_divisor": 52}, {"heel_length_m": 42}])
def test_a_slip_in_the_heel_formula_that_lifts_the_limit_past_90_degrees_is_refused(slip):
    """At 6 m: 11.5 + 18³ / 52 = 124°, and 11.5 + 36³ / 520 = 101°."""
    with pytest.raises(ValidationError, match="three figures of the heel limit"):
        under(Boat.model_validate(KEYS), figures=slip)

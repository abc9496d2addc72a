"""Rulebooks and assessors' words that must not carry a pass. Their figures are invented."""

import pytest
from pydantic import ValidationError

from daq.inputs.sheets import read_sheet
from protocols.assessment.assessors import assess, provisions_of_category
from protocols.assessment.evidence import Evidence
from protocols.boat.engine import Engine
from protocols.boat.rulebook import Rulebook
from protocols.editions.later import is_same_text, later_edition
from protocols.rulebook.by_test import provisions_of
from protocols.rulebook.standing import Standing
from tests.assessed import EXAMPLES, section
from tests.boats import boat
from tests.protocols.assessment.superseded.test_part3_and_examples import AMENDED, SKIFF
from tests.protocols.rulebook.test_later_editions import (
    PART3,
    confirmed,
    example,
    scored,
    with_all_others_changed,
)
from tests.rulebooks import COPY, EN_2017, declared, under
from tests.thesis import boat_of


@pytest.mark.parametrize(
    ("figures", "words"),
    [
        ({"margin_c4_least_m": 0.01}, "0.01 is far from our 0.1"),
        ({"heel_length_m": 34}, "may heel 54°"),  # 11.5 + 28³ / 520
        ({"full_kg": 89}, "89 has the digits of our 98"),
    ],
)
def test_a_figure_far_from_ours_counts_only_once_it_is_read_twice(figures, words):
    once = scored("offset-load", confirmed("offset-load", figures=figures, read_twice={}))
    assert (once.verdict, words in once.missing[-1]) == ("incomplete", True)
    assert scored("offset-load", confirmed("offset-load", figures=figures)).verdict == "pass"


def test_a_second_reading_is_of_one_value_and_part_1_shows_the_size_of_what_part_3_lacks():
    keys = {"standard": PART3, "whose_copy": COPY, "read_twice": {"load_base_kg_c": 30}}
    for load_kg, is_far in ((60, False), (30, False), (6, True)):
        assert bool(Rulebook(**keys, figures={"load_base_kg_c": load_kg}).to_read_again) == is_far


def test_a_difference_under_a_misspelt_name_is_not_passed_over():
    with pytest.raises(ValidationError, match=r"differs\.heel_limt"):
        confirmed("offset-load", differs={"heel_limt": {"clause": "6.2.3", "says": "Invented"}})


@pytest.mark.parametrize("words", ["No copy yet", "Ann, from memory", "To be confirmed"])
def test_a_rulebook_rests_on_a_copy(words):
    with pytest.raises(ValidationError, match="whose copy"):
        Rulebook(standard=EN_2017, whose_copy=words)


@pytest.mark.parametrize(
    ("copy", "hers", "serves"),
    [
        ("BS EN ISO 12217-1:2017", "ISO 12217-1:2015", True),
        ("DIN EN ISO 12217-1:2018-02", "NEN-EN-ISO 12217-1:2017", True),
        ("EN ISO 12217-3:2025", "ISO 12217-3:2022", True),
        ("SIST EN ISO 12217-3:2023", "ISO 12217-3:2022", False),  # before EN adopted that text
        ("GOST ISO 12217-1-2016", EN_2017, False),
        ("GOST ISO 12217-1-2016", "gost iso 12217-1:2016", True),
    ],
)
def test_a_copy_whose_year_does_not_tell_its_text_serves_only_its_own_name(copy, hers, serves):
    assert is_same_text(copy, hers) == serves


@pytest.mark.parametrize("name", ["E DIN EN ISO 12217-1:2021", "Draft ISO 12217-1:2021"])
def test_a_draft_is_no_edition(name):
    assert later_edition(name) is None


def test_an_adoption_of_a_built_in_edition_is_told_what_to_write():
    with pytest.raises(ValueError, match='unchanged, write "ISO 12217-1:2013"'):
        boat(standard="EN ISO 12217-1:2013")


@pytest.mark.parametrize(
    "change",
    [
        {"light_craft_mass_kg": 1150},
        {"hull_beam_m": 2.35},
        {"stores_mass_kg": 61},
        {"engine": Engine(kind="outboard", power_kw=44)},
    ],
)
def test_the_assessors_word_lapses_when_she_is_changed(change):
    result = scored("flotation", confirmed("flotation").model_copy(update=change))
    assert "The assessor must declare" in result.missing[-1]


def test_a_word_under_one_edition_is_none_under_the_next():
    later = under(confirmed("flotation"), example("flotation")[2], "ISO 12217-1:2022")
    assert "The assessor must declare" in scored("flotation", later).summary


def test_a_loading_that_the_steps_cannot_show_is_asked_about():
    later = confirmed("wind-heel", figures={"arrival_liquids_used_share": 0.9})
    (query,) = scored("wind-heel", later).open_queries
    later = later.model_copy(update={"explained": {query.key: "Her tanks were a tenth full"}})
    assert scored("wind-heel", later).verdict == "pass"


def test_a_fail_by_unconfirmed_rules_proves_no_crew():
    later = example("offset-load")[0].model_copy(update={"crew_limit": 6})
    unsure = scored("offset-load", under(later, figures={"heel_base_deg": 4}))
    assert unsure.headline.startswith("FAIL, crew limit at most")


def test_a_sheet_by_itself_is_scored_under_her_rulebook():
    sheet = read_sheet(EXAMPLES / "open-boat/offset-load.csv", example("offset-load")[0])
    assert sheet.score().verdict == "incomplete"


@pytest.mark.parametrize(
    ("test", "figures", "words"),
    [
        ("offset-load", {"full_kg": 97}, "In place of 98 kg, the rulebook has 97 kg."),
        ("flotation", {"swamped_wait_s": 240}, "In place of 300 s, the rulebook has 240 s."),
    ],
)
def test_an_interpretation_says_where_the_rulebook_replaces_its_figure(test, figures, words):
    told = scored(test, confirmed(test, figures=figures)).interpretations
    assert any(each.text.endswith(words) for each in told)
    assert not any(
        "rulebook" in each.text for each in scored(test, confirmed(test)).interpretations
    )


def test_a_category_by_part_3_rests_only_on_what_was_asked_and_on_words_for_its_option():
    keys = AMENDED | {"option": 2, "decking": "fully-enclosed"}
    later = boat_of(SKIFF, keys).model_copy(update={"standard": PART3})
    needed = provisions_of_category(later, Evidence())
    later = declared(under(later, needed, PART3), needed)
    found = assess(later, Evidence())
    assert section(found, "rulebook").verdict == "pass"
    assert any("The assessor must" in words for words in section(found, "rulebook", "C", 6).missing)
    but_one = [each for each in needed if each.name != "sail_area_coefficient"]
    unread = assess(under(later, but_one, PART3), Evidence())
    assert [section(each, "loading").verdict for each in (found, unread)] == ["pass", "incomplete"]
    changed = assess(with_all_others_changed(later, needed), Evidence())
    assert changed.deciding("C") == found.deciding("C")


@pytest.mark.parametrize(("category", "option"), [("B", 1), ("C", 2)])
def test_nothing_new_for_one_category_and_option_says_nothing_of_another(category, option):
    def provisions(later):
        return provisions_of(later, "offset-load") + provisions_of_category(later, Evidence())

    keys = {"standard": EN_2017, "decking": "fully-enclosed"}
    first, second = (
        boat(category="D", option=2, **keys),
        boat(category=category, option=option, **keys),
    )
    hers = provisions(second)
    read = provisions(first) + [each for each in hers if not each.name.startswith("rest_of_")]
    unread = {each.title for each in Standing(under(second, read), hers).to_look_up}
    assert "anything new in the offset-load test" in unread
    assert "anything new in the design category" in unread

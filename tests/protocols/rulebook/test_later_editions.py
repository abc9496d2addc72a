"""Verdicts under an edition whose text we lack. The users' figures here are invented."""

from functools import cache

import pytest
from pydantic import ValidationError
from pytest import approx

from daq.assessing import read_evidence
from daq.inputs.sheets import read_sheet
from daq.inputs.toml_files import read_boat
from protocols.assessment.assessors import assess, provisions_of_category
from protocols.boat.boat import Supplied
from protocols.boat.rulebook import Rulebook
from protocols.catalogue import PROCEDURES, score_together
from protocols.dock_figures import check_boat, limits_by_name, provisions_of_tests
from protocols.editions.later import later_edition
from protocols.errors import InputError
from protocols.rulebook.by_test import provisions_of
from tests.assessed import EXAMPLES, section
from tests.boats import boat
from tests.rulebooks import COPY, EN_2017, declared, under

PART3 = "EN ISO 12217-3:2017"
SHEETS = {
    "offset-load": ("open-boat/boat.toml", "open-boat/offset-load.csv", EN_2017),
    "flotation": ("open-boat/boat.toml", "open-boat/flotation.csv", EN_2017),
    "air-tank": ("open-boat/boat.toml", "open-boat/air-tank.csv", EN_2017),
    "downflooding": ("open-boat/boat.toml", "open-boat/downflooding.csv", EN_2017),
    "wind-heel": ("sheets/cruiser.toml", "sheets/wind-heel.csv", EN_2017),
    "gunwale-load": ("sheets/dinghy.toml", "sheets/gunwale-load.csv", PART3),
}


@cache
def example(test):
    """Her boat under the later edition, her steps and the provisions of that test."""
    boat_file, sheet, standard = SHEETS[test]
    tested = read_boat(EXAMPLES / boat_file)
    later = tested.model_copy(update={"standard": standard})
    return later, read_sheet(EXAMPLES / sheet, tested).steps, provisions_of(later, test)


def scored(test, later):
    return score_together(later, [(PROCEDURES[test], example(test)[1])])[0]


def confirmed(test, **keys):
    later, _, provisions = example(test)
    return declared(under(later, provisions, later.standard, **keys), provisions)


def with_all_others_changed(later, provisions):
    """Each figure that was not asked for is half as large again."""
    asked = {name for provision in provisions for name in provision.figures}
    ours = later.later_edition.nearest.constants
    others = {n: 1.5 * c.value for n, c in ours.items() if c.value and n not in asked}
    rulebook = later.rulebook_copy
    changed = Rulebook.model_construct(**dict(rulebook) | {"figures": rulebook.figures | others})
    return later.model_copy(update={"rulebook_copy": changed})


@pytest.mark.parametrize(
    ("written", "edition"),
    [
        ("ISO 12217-1:2015", "ISO 12217-1:2015"),
        ("EN ISO 12217-1:2017", "ISO 12217-1:2015"),
        ("bs en iso 12217-1 : 2017", "ISO 12217-1:2015"),
        ("DIN EN ISO 12217-1:2018-02", "ISO 12217-1:2015"),
        ("NEN-EN-ISO 12217\u20133:2017 en", "ISO 12217-3:2015"),
        ("ČSN EN ISO 12217-3:2018", "ISO 12217-3:2015"),
        ("I.S. EN ISO 12217-1:2017", "ISO 12217-1:2015"),
        ("DS/EN ISO 12217-1:2017", "ISO 12217-1:2015"),
        ("ISO 12217-1:2022(E)", "ISO 12217-1:2022"),
        ("EN ISO 12217-3:2025", "ISO 12217-3:2022"),
        ("IS/ISO 12217-3:2022", "ISO 12217-3:2022"),
        ("ISO 12217-1:2013", None),
        ("ISO 12217-1:2017", None),
        ("EN ISO 12217-2:2017", None),
        ("EN ISO 12217-1", None),
    ],
)
def test_each_spelling_names_its_edition(written, edition):
    assert getattr(later_edition(written), "name", None) == edition


def test_limits_come_from_the_nearest_text_and_say_so():
    limits = limits_by_name(boat(standard=EN_2017))
    assert limits["heel_limit_deg"] == approx(11.5 + 17.6**3 / 520)
    assert "nearest that it has, ISO 12217-1:2013" in limits["standard_caution"]
    assert "the heel limit [6.2.3 a)]" in limits["to_look_up"]


@pytest.mark.parametrize("test", SHEETS)
def test_a_test_passes_only_when_every_rule_is_confirmed(test):
    later, _, provisions = example(test)
    assert scored(test, later).verdict == "incomplete"
    assert scored(test, confirmed(test)).verdict == "pass"
    for left in (p for p in provisions if not p.is_new):
        others = [p for p in provisions if p is not left]
        result = scored(test, declared(under(later, others, later.standard), provisions))
        assert result.verdict == "incomplete"
        assert left.heading in result.missing[-1]


@pytest.mark.parametrize("test", SHEETS)
def test_no_figure_that_was_not_asked_for_has_a_part(test):
    later = confirmed(test)
    changed = with_all_others_changed(later, example(test)[2])
    assert scored(test, changed) == scored(test, later)
    assert PROCEDURES[test].figures(changed) == PROCEDURES[test].figures(later)


def test_a_confirmed_rule_without_its_figures_is_not_settled():
    later = confirmed("offset-load")
    keys = later.rulebook_copy.model_dump()
    del keys["figures"]["heel_divisor"]
    later = later.model_copy(update={"rulebook_copy": Rulebook(**keys)})
    assert scored("offset-load", later).verdict == "incomplete"


@pytest.mark.parametrize(
    ("test", "figures", "limit", "value"),
    [
        ("offset-load", {"heel_base_deg": 14}, "heel_limit_deg", 14 + 17.6**3 / 520),
        ("offset-load", {"margin_c4_least_m": 0.05}, "freeboard_margin_m", 0.014 * 6.4),
        ("offset-load", {"full_kg": 100}, "max_test_mass_kg", 600),
        ("flotation", {"load_kg_a_person_c": 20}, "swamped_buoyancy_mass_kg", 1.151 * 180),
        ("flotation", {"hung_kg_a_person": 7}, "swamped_stability_mass_kg", 1.151 * 42),
        ("flotation", {"outboard_row_7_engine_kg": 150}, "engine_replacement_mass_kg", 161.4),
        ("air-tank", {"basic_drop_kpa": 0.9}, "basic_drop_kpa", 0.9),
        ("downflooding", {"height_c4_length_divisor": 16}, "downflooding_height_m", 0.4),
        ("downflooding", {"bow_height_factor": 1.25}, "downflooding_bow_height_m", 0.4),
        ("gunwale-load", {"gunwale_load_kg": 90}, "gunwale_load_kg", 90),
    ],
)
def test_the_copys_figure_gives_the_limit_be_it_looser_or_stricter(test, figures, limit, value):
    assert limits_by_name(confirmed(test, figures=figures))[limit] == approx(value)


@pytest.mark.parametrize(
    ("test", "figures"),
    [("flotation", {"swamped_wait_s": 600}), ("air-tank", {"pressure_hold_s": 60})],
)
def test_a_longer_wait_leaves_the_old_readings_short(test, figures):
    assert scored(test, confirmed(test, figures=figures)).verdict == "incomplete"


def test_the_lower_height_at_an_outboard_can_reach_option_6():
    assert "downflooding_outboard_height_m" not in limits_by_name(under(boat()))
    later = under(boat(), figures={"outboard_6_factor": 0.8})
    assert limits_by_name(later)["downflooding_outboard_height_m"] == approx(0.8 * 0.64)


def test_a_rulebook_gives_part_3_the_tables_that_we_lack():
    dinghy = example("gunwale-load")[0]
    assert limits_by_name(dinghy)["swamped_buoyancy_mass_kg"] is None
    later = under(dinghy, (), PART3, {"load_base_kg_c": 40, "load_kg_a_person_c": 10})
    assert limits_by_name(later)["swamped_buoyancy_mass_kg"] == approx(1.151 * 80)


def test_a_fail_says_when_it_is_by_rules_that_are_not_confirmed():
    strict = {"heel_base_deg": 4}
    sure = scored("offset-load", confirmed("offset-load", figures=strict))
    unsure = scored("offset-load", under(example("offset-load")[0], figures=strict))
    assert sure.verdict == unsure.verdict == "fail"
    assert "confirmed" not in sure.summary
    assert unsure.summary.startswith("This fail is by rules of ISO 12217-1:2013 that are not all")


def test_a_rule_that_differs_in_kind_is_the_assessors():
    later, _, provisions = example("offset-load")
    other = {"offset_places": {"clause": "B.3.3.3", "says": "An invented rule of places."}}
    later = under(later, provisions, differs=other)
    assert "An invented rule of places." in scored("offset-load", later).summary
    verdicts = [
        scored("offset-load", each).verdict
        for each in (
            later,
            declared(later, provisions),
            declared(later, provisions, by="To be confirmed"),
            declared(later, provisions, met=False),
        )
    ]
    assert verdicts == ["incomplete", "pass", "incomplete", "fail"]

    other["offset_places"]["says"] = "Another invented rule."
    reworded = under(declared(later, provisions), provisions, differs=other)
    assert scored("offset-load", reworded).verdict == "incomplete"


def test_the_assessors_word_is_for_one_boat_and_no_higher_category():
    later, provisions = confirmed("flotation"), example("flotation")[2]
    assert scored("flotation", later.model_copy(update={"name": "Another"})).verdict == "incomplete"
    for_d = declared(later.model_copy(update={"category": "D"}), provisions)
    assert scored("flotation", for_d.model_copy(update={"category": "C"})).verdict == "incomplete"


def test_a_clause_known_to_be_new_is_always_the_assessors():
    later, _, provisions = example("flotation")
    result = scored("flotation", under(later, provisions))
    assert result.verdict == "incomplete"
    assert "F.4.4" in result.summary


def test_a_supplied_figure_may_be_no_looser_than_the_rulebooks():
    supplied = {"supplied": {"heel_limit_deg": Supplied(value=23, source="Invented")}}
    looser = confirmed("offset-load", figures={"heel_base_deg": 14}).model_copy(update=supplied)
    assert limits_by_name(looser)["heel_limit_deg"] == 23
    with pytest.raises(InputError, match="looser"):
        check_boat(confirmed("offset-load").model_copy(update=supplied))


@pytest.mark.parametrize(
    ("figures", "words"),
    [
        ({"heel_divisor": 0}, "more than 0"),
        ({"margin_c4_least_m": 100}, "Give it in m"),
        ({"wind_heel_share": 70}, "not in per cent"),
        ({"set_kg": 105}, "cannot be more than"),
        ({"heel_limit": 20}, "no figure named heel_limit"),
        ({"heel_base_deg": "11.5 + 1"}, "valid number"),
    ],
)
def test_a_figure_that_no_edition_could_print_is_refused(figures, words):
    with pytest.raises(ValidationError, match=words):
        Rulebook(standard=EN_2017, whose_copy=COPY, figures=figures)


@pytest.mark.parametrize(
    ("folder", "sheets"),
    [
        ("cruiser", ["downflooding"]),
        ("open-boat", ["offset-load", "downflooding", "flotation", "air-tank"]),
    ],
)
def test_a_category_needs_its_own_rules_too(folder, sheets):
    path = EXAMPLES / folder / "boat.toml"
    later = read_boat(path).model_copy(update={"standard": EN_2017})
    evidence = read_evidence(later, path, [path.with_name(f"{name}.csv") for name in sheets])
    of_tests = provisions_of_tests(later)
    found = assess(declared(under(later, of_tests), of_tests), evidence)
    assert (found.verdict, found.category) == ("incomplete", None)
    assert section(found, "loading").verdict == "incomplete"
    assert "the design category [7.2]" in found.deciding(later.category).missing[-1]

    needed = provisions_of_category(later, evidence)
    later = declared(under(later, needed), needed)
    passed = assess(later, evidence).deciding(later.category)
    assert passed.verdict == "pass"
    changed = assess(with_all_others_changed(later, needed), evidence).deciding(later.category)
    assert changed == passed


def test_a_failed_category_says_when_its_rules_are_not_confirmed():
    path = EXAMPLES / "cruiser/boat.toml"
    later = under(read_boat(path), figures={"least_lever_m": 2})
    failures = assess(later, read_evidence(later, path, [])).deciding("B").failures
    assert failures
    assert all("not all confirmed for EN ISO 12217-1:2017" in words for words in failures)


def test_part_3_lists_its_new_clauses_for_the_assessor():
    dinghy = example("gunwale-load")[0]
    needed = provisions_of_category(dinghy, read_evidence(dinghy, EXAMPLES, []))
    new = [provision.clause for provision in needed if provision.is_new]
    assert new == [f"{clause} of 2015" for clause in ("6.2", "6.4", "6.6", "6.10")]

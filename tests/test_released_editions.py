"""Editions and assessors that a program made for release 0.1.0. This file passes on that too."""

from dataclasses import replace
from math import inf
from pathlib import Path

import pytest

from daq.inputs.sheets import read_sheet
from daq.inputs.toml_files import read_boat
from protocols.assessment import assessors
from protocols.assessment.assessors import BY_RULES, Assessor, assess
from protocols.assessment.evidence import Evidence
from protocols.boat.boat import Boat
from protocols.downflooding import limits as downflooding
from protocols.editions import EDITIONS
from protocols.editions.downflooding import DownfloodingRules, Heights
from protocols.editions.edition import Edition, OffsetLoadRules, Option
from protocols.editions.flotation import FlotationRules
from protocols.editions.wind_heel import WindHeelRules
from protocols.flotation import limits as flotation
from protocols.offset_load import limits as offset_load
from protocols.offset_load.scoring import score
from protocols.wind_heel import limits as wind_heel
from tests.assessed import BLOCK, line, sine
from tests.boats import boat

CASES = Path(__file__).parent / "protocols/offset_load/cases"
OF_2013 = EDITIONS["ISO 12217-1:2013"]
FORMULA_DEG = 11.5 + (24 - 6.4) ** 3 / 520  # 6.2.3 a), for the Tern


def under(edition, her=None):
    class OwnBoat(Boat):
        @property
        def edition(self):
            return edition

    return OwnBoat.model_construct(**dict(her or boat()))


def with_rules(her=None, **topics):
    return under(replace(OF_2013, **topics), her)


def own_offset_load(heel_deg, margin_m):
    return OffsetLoadRules(*"123456", lambda boat: heel_deg, lambda boat: margin_m)


@pytest.mark.parametrize(
    ("heel_deg", "margin_m", "verdict"), [(30, 0.01, "pass"), (3, 0.01, "fail"), (30, 0.9, "fail")]
)
def test_a_sheet_is_scored_by_a_programs_own_limits(heel_deg, margin_m, verdict):
    her = read_boat(CASES / "passes.toml")
    rules = own_offset_load(heel_deg, margin_m)
    edition = Edition("Yard rules", 5, 12, {her.option: Option("CD")}, rules)
    steps = read_sheet(CASES / "passes.csv", her).steps
    assert score(under(edition, her), steps).verdict == verdict


def test_replaced_limits_outlive_another_replace():
    rules = replace(OF_2013.offset_load, heel_limit_deg=lambda boat: boat.hull_length_m)
    rules = replace(replace(rules, heaviest_set_kg=90), allows_groups=False)
    limits = offset_load.limits_for(with_rules(offset_load=rules))
    assert limits.heel.value == 6.4
    assert limits.freeboard.value == pytest.approx(0.110 * 6.4**0.5)  # Table 5
    assert (rules.heaviest_set_kg, rules.allows_groups) == (90, False)
    assert isinstance(rules, OffsetLoadRules)
    assert own_offset_load(1, 1).heaviest_set_kg == 85
    assert offset_load.limits_for(boat()).heel.value == pytest.approx(FORMULA_DEG)


def test_rules_that_lack_a_limit_are_refused():
    with pytest.raises(TypeError, match="freeboard_margin_m"):
        OffsetLoadRules(*"123456", heel_limit_deg=lambda boat: 10)
    with pytest.raises(TypeError, match="heel_share"):
        WindHeelRules(*"123", 0.5, "hull", downflooding_share=None, loaded_condition="maximum_load")


def test_the_wind_limit_is_a_share_of_the_editions_formula():
    def limit_deg(edition):
        return wind_heel.heel_limit(under(edition)).value

    rules = WindHeelRules(*"123", 0.4, "hull", 0.25, None, "maximum_load")
    assert (rules.windage_share, rules.downflooding_share) == (0.4, None)
    bare = Edition("Yard rules", 5, 12, OF_2013.options, None, wind_heel=rules)
    assert limit_deg(bare) == pytest.approx(0.25 * FORMULA_DEG)
    assert limit_deg(replace(replace(bare, heel_formula_deg=lambda boat: 8), caution="Ours")) == 2

    halved = replace(OF_2013, wind_heel=replace(OF_2013.wind_heel, heel_share=0.35))
    assert limit_deg(halved) == pytest.approx(0.35 * FORMULA_DEG)
    assert halved.wind_heel.downflooding_share == 0.7

    of_2002 = replace(EDITIONS["ISO 12217-1:2002"], offset_load=OF_2013.offset_load)
    assert limit_deg(of_2002) == pytest.approx(0.5 * (10 + (24 - 6.4) ** 3 / 600))


@pytest.mark.parametrize("option", [6, 12])
def test_heights_come_from_a_programs_own_table(option):
    heights = {(option, "C"): Heights(8, 0.5, 1.0, 0.3, inf)}
    rules = DownfloodingRules(*"123", heights, {option: 0.9}, (), (option,), (), ())
    her = with_rules(boat().model_copy(update={"option": option}), downflooding=rules)
    assert downflooding.basic_height(her).value == pytest.approx(6.4 / 8)

    changed = replace(rules, flotation_factors={option: 0.5})
    assert (changed.heights, changed.outboard_options) == (heights, (option,))
    assert changed.flotation_factors == {option: 0.5}


def test_flotation_has_the_tables_of_2013_or_none():
    def limits(rules):
        return flotation.limits_for(with_rules(boat(option=4, weights="lead"), flotation=rules))

    load_kg = limits(OF_2013.flotation).buoyancy.figure.value
    assert load_kg == pytest.approx(1.099 * (60 + 15 * 6), abs=0.1)  # Tables F.5 and F.6
    own = FlotationRules("X", "Y", "X.1", "X.2", "X.3", True, one_person_below_m=7)
    assert limits(own).phases == ("stability", "buoyancy", "one-person")
    assert limits(own).buoyancy.figure.value == load_kg
    assert limits(replace(own, basic_options=(4,))).buoyancy.figure.value == load_kg

    without = replace(own, has_tables=False)
    assert (limits(without).buoyancy.figure.value, without.one_person_below_m) == (None, 7)
    assert limits(replace(without, has_tables=True)).buoyancy.figure.value == load_kg


def test_the_gunwale_is_loaded_below_a_programs_own_mass():
    part3 = EDITIONS["ISO 12217-3:2002+A1:2009"]
    assert replace(part3, gunwale_load_below_kg=0).gunwale_load_below_kg == 0
    assert replace(OF_2013, gunwale_load_below_kg=900).gunwale_load_below_kg == 900


def block():
    return Boat.model_validate(BLOCK), Evidence(curves={"gz": line(), "crew": sine(1.0)})


def offset_load_verdict(assessment):
    declared = next(each for each in assessment.attempts if each.category == "B")
    return next(each for each in declared.sections if each.test == "offset-load").verdict


def test_an_edition_is_assessed_as_its_namesake_but_by_its_own_figures():
    her, evidence = block()
    rules = replace(OF_2013.offset_load, heel_limit_deg=lambda boat: 0.5)
    topics = (OF_2013.flotation, OF_2013.downflooding, OF_2013.wind_heel)
    edition = Edition(OF_2013.name, 6, 24, OF_2013.options, rules, *topics)
    assert offset_load_verdict(assess(her, evidence)) == "pass"
    assert offset_load_verdict(assess(under(edition, her), evidence)) == "fail"


def test_a_programs_own_assessor_is_the_one_that_assesses(monkeypatch):
    her, evidence = block()
    ours = assessors.BY_STANDARD[her.standard]

    def only_b(boat, evidence):
        return [each for each in ours.attempts(boat, evidence) if each.category == "B"]

    everything = assess(her, evidence).attempts
    expected = tuple(each for each in everything if each.category == "B")
    assert 0 < len(expected) < len(everything)

    monkeypatch.setitem(BY_RULES, "club", replace(Assessor(only_b), title="Club rules"))
    found = assess(her, evidence, "club")
    assert (found.standard, found.attempts) == ("Club rules", expected)

    monkeypatch.setitem(assessors.BY_STANDARD, her.standard, replace(ours, attempts=only_b))
    assert assess(her, evidence).attempts == expected
    monkeypatch.setitem(assessors.BY_STANDARD, her.standard, replace(ours, cautions=("Ours",)))
    assert assess(her, evidence).cautions[0] == "Ours"


def test_an_edition_that_takes_a_built_in_name_is_assessed_by_that_name():
    her, evidence = block()
    of_2009 = EDITIONS["ISO 12217-1:2002+A1:2009"]
    renamed = replace(of_2009, name=OF_2013.name, gunwale_load_below_kg=0)

    def topics(assessment):
        return [section.test for section in assessment.attempts[0].sections]

    assert topics(assess(under(renamed, her), evidence)) == topics(assess(her, evidence))

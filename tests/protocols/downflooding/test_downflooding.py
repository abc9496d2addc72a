"""The downflooding-height test, from a sheet and guided."""

from pathlib import Path

import pytest

from daq.live.commands import DoubtError
from daq.scoring import score_files
from protocols.catalogue import PROCEDURES, outstanding_tests
from protocols.dock_figures import figures_by_test
from protocols.downflooding.scoring import score
from protocols.downflooding.step import Step, check_step
from protocols.errors import InputError
from tests.boats import boat, boat_toml
from tests.operator import Operator
from tests.swamped import Swamper

EXAMPLES = Path(__file__).parents[3] / "examples/sheets"
OPTION_4 = {"option": 4, "hull_length_m": 9.0}  # 0.45 m by length; 4050 mm² of small openings
BOAT = boat(**OPTION_4)
SMALL = {"standard": "ISO 12217-3:2002+A1:2009", "option": 1, "hull_length_m": 4.5}
VENT = '[[opening]]\nname = "Vent"\nstation_m = 3\n'
STATED = ("loaded", "trim", "calm", "all-openings", "closed-bow")
READY = [Step(crew_mass_kg=450), *(Step(statement=name, met=True) for name in STATED)]


def at(station_m, height_m, name="Vent", **described):
    return Step(opening=name, station_m=station_m, height_m=height_m, **described)


def verdict(*rows, of=BOAT):
    return score(of, [*READY, *rows]).verdict


@pytest.mark.parametrize(
    ("station_m", "described", "needed_m"),
    [
        (5.99, {}, 0.45),
        (6, {}, 0.5175),
        (0, {"at_outboard": True}, 0.36),
        (2.25, {"area_mm2": 4050}, 0.3375),
        (2.26, {"area_mm2": 4050}, 0.45),
        (2.25, {"area_mm2": 4051}, 0.45),
        (0, {"area_mm2": 100, "at_outboard": True}, 0.3375),
    ],
)
def test_the_increase_and_the_reductions(station_m, described, needed_m):
    assert verdict(at(station_m, needed_m, **described)) == "pass"
    assert verdict(at(station_m, needed_m - 0.001, **described)) == "fail"


def test_only_some_options_have_the_increase_and_the_outboard_reduction():
    decked = boat(option=5, decking="partially-protected", hull_length_m=7.2)
    assert verdict(at(7, 0.6), of=decked) == "pass"
    assert verdict(at(0, 0.59, at_outboard=True), of=decked) == "fail"


def test_low_small_openings_share_one_area():
    first = at(1, 0.35, area_mm2=3000)
    assert verdict(first, at(1, 0.35, "Other", area_mm2=1050)) == "pass"
    assert verdict(first, at(1, 0.35, "Other", area_mm2=1051)) == "fail"
    assert verdict(first, at(1, 0.45, "Other", area_mm2=3000)) == "pass"


def test_annex_a_serves_for_all_the_openings_or_none():
    # F4 is 1, so a plain opening needs 0.6 × 0.8 = 0.48 m, and one in a draining recess 0.336 m.
    tables = "[condition.maximum_load]\nmass_kg = 3690\n"
    known = boat(tables, **OPTION_4, hull_beam_m=2.0, hull_form="monohull")
    hatch = at(3, 0.34, "Hatch", recess="quick-draining")
    result = score(known, [*READY, hatch, at(3, 0.48, recess="none")])
    assert (result.verdict, "Annex A" in result.summary) == ("pass", True)
    assert verdict(hatch, at(3, 0.46, recess="none"), of=known) == "fail"
    assert "hull_form" in score(BOAT, [*READY, hatch]).notes[0]

    supplied = '[supplied.downflooding_height_m]\nvalue = 0.46\nsource = "Letter"\n'
    bound = boat(tables + supplied, **OPTION_4, hull_beam_m=2.0, hull_form="monohull")
    assert verdict(hatch, of=bound) == "fail"


def test_the_combined_area_of_annex_a_counts_every_opening_as_low():
    # F2 is 1 + 2/3 × (√a / 675 - 0.4): 0.867 for one vent, and 0.922 for two. Times 0.48 m.
    tables = "[condition.maximum_load]\nmass_kg = 3690\n"
    known = boat(tables, **OPTION_4, hull_beam_m=2.0, hull_form="monohull")
    vent = {"recess": "none", "area_mm2": 135**2, "combined_area_mm2": 135**2}
    assert verdict(at(3, 0.42, **vent), of=known) == "pass"
    assert verdict(at(3, 0.442, **vent), at(3, 0.442, "Twin", **vent), of=known) == "fail"
    assert verdict(at(3, 0.443, **vent), at(3, 0.443, "Twin", **vent), of=known) == "pass"


def test_a_denial_waives_nothing():
    with pytest.raises(InputError, match="dry_at_90_deg: 'no' declares nothing"):
        boat(**OPTION_4, dry_at_90_deg="no")


@pytest.mark.parametrize("left_out", range(len(READY)))
def test_each_missing_row_is_incomplete(left_out):
    result = score(BOAT, [*READY[:left_out], *READY[left_out + 1 :], at(3, 0.9)])
    assert result.verdict == "incomplete"
    assert ("crew_mass_kg", *STATED)[left_out] in result.missing[0]


def test_what_else_is_incomplete():
    assert verdict() == "incomplete"
    assert verdict(at(3, None)) == "incomplete"
    assert verdict(at(3, 0.9), Step(crew_mass_kg=449.9)) == "incomplete"
    assert verdict(at(3, 0.9), Step(statement="calm", met=False)) == "incomplete"
    listed = score(boat(VENT, **OPTION_4), [*READY, at(1, 0.9, "Transom")])
    assert listed.missing == ("'Vent' has not been measured.",)


def test_the_lower_of_two_measurements_stands():
    assert verdict(at(3, 0.4), at(3, 0.9, "vent")) == "fail"


@pytest.mark.parametrize(
    ("step", "words"),
    [
        (at(3, 45), "in metres"),
        (at(1, 0.5), "described, and differently"),
        (at(None, 0.5, "Vnet"), "lists no opening"),
        (at(9.1, 0.5, "Stem"), "beyond the bow"),
        (Step(height_m=0.2), "opening: it is blank"),
        (Step(statement="extra-load", met=True), "no waiver"),
    ],
)
def test_bad_rows_are_refused(step, words):
    with pytest.raises(InputError, match=words):
        check_step(boat(VENT, hull_length_m=9.0), step)


@pytest.mark.parametrize(
    ("tables", "changes", "words"),
    [
        ('[supplied.downflooding_height_m]\nvalue = 0.6\nsource = "x"', {}, "looser"),
        (VENT + VENT, {}, "two are named"),
        (VENT + 'at_outboard = true\n[engine]\nkind = "inboard"', {}, "not an outboard"),
        ("[condition.maximum_load]\nmass_kg = 1300", {}, "Count the crew"),
        ("", {"category": "B", "option": 3, "dry_at_90_deg": "Trial"}, "no such waiver"),
    ],
)
def test_bad_boat_files_are_refused(tables, changes, words):
    with pytest.raises(InputError, match=words):
        boat(tables, **changes)


def test_waivers():
    assert score(BOAT, [Step(statement="extra-load", met=True)]).verdict == "pass"
    assert score(BOAT, [Step(statement="extra-load", met=False)]).verdict == "incomplete"
    assert PROCEDURES["downflooding"].title in outstanding_tests(BOAT, [])
    assert PROCEDURES["downflooding"].title not in outstanding_tests(boat(dry_at_90_deg="GZ"), [])


@pytest.mark.parametrize(
    ("height_m", "person_kg", "expected"),
    [(0.101, 76, "pass"), (0.1, 76, "fail"), (0.2, 75, "incomplete"), (None, 76, "incomplete")],
)
def test_starting_an_outboard_is_never_waived(height_m, person_kg, expected):
    starting = Step(starting_height_m=height_m, starting_person_kg=person_kg)
    rows = [Step(statement=name, met=True) for name in ("extra-load", "engine-mass")]
    assert score(boat(**SMALL), [*rows, starting]).verdict == expected


def test_figures_of_a_nine_key_boat():
    figures = {f.name: f for f in figures_by_test(BOAT)[PROCEDURES["downflooding"].title]}
    assert figures["downflooding_crew_mass_kg"].value == 450
    assert figures["downflooding_bow_height_m"].value == pytest.approx(0.5175)
    assert figures["annex_a_height_m"].value is None
    assert "condition.maximum_load.mass_kg" in figures["annex_a_height_m"].remark


def test_the_example_sheet():
    assert score_files(EXAMPLES / "cruiser.toml", [EXAMPLES / "downflooding.csv"]).verdict == "pass"


def loaded_operator(tables="", **changes):
    operator = Operator(boat_toml(tables, **changes))
    operator.begin("downflooding")
    with pytest.raises(DoubtError, match="is short of 450"):
        operator.confirm("loading", crew_mass_kg=449)
    operator.confirm("loading", crew_mass_kg=451)
    return operator


def test_guided_with_a_listed_opening_and_one_named_on_the_dock():
    operator = loaded_operator(VENT, **OPTION_4)
    operator.confirm("height", height_m=0.5)
    assert operator.field("closed-bow")
    operator.act("another")
    with pytest.raises(InputError, match="measured already"):
        operator.confirm("height", opening="vent", station_m=7, height_m=0.52)
    operator.journal("resumed", {})
    operator.confirm("height", opening="Bow", station_m=7, height_m=0.52)
    operator.act("no_more")
    assert operator.result.verdict == "incomplete"
    operator.confirm("closing")
    assert (operator.prompt.topic, operator.result.verdict) == ("verdict", "pass")


def test_voiding_a_named_opening_reopens_the_list():
    operator = loaded_operator(VENT, **OPTION_4)
    operator.confirm("height", height_m=0.5)
    operator.act("another")
    operator.confirm("height", opening="Bow", station_m=7, height_m=0.3)
    low = operator.session.guide.journal.answers[-1]
    operator.act("no_more")
    operator.confirm("closing")
    operator.send("void", seq=low.seq, text="Misread")
    assert (operator.prompt.topic, operator.result.verdict) == ("closing", "incomplete")


def test_guided_under_6_m_asks_about_the_outboard():
    operator = loaded_operator(**SMALL)
    operator.confirm("height", opening="Bow", station_m=4, height_m=0.345)
    operator.act("no_more")
    operator.confirm("closing")
    operator.confirm("engine", outboard="yes")
    operator.confirm("starting", starting_person_kg=80, starting_height_m=0.15)
    assert (operator.prompt.topic, operator.result.verdict) == ("verdict", "pass")


def test_guided_waiver_records_its_reason():
    operator = Operator(boat_toml(option=2, decking="fully-enclosed"))
    operator.begin("downflooding")
    operator.act("dry_at_90", "Crane trial")
    assert (operator.result.verdict, "Crane trial" in operator.result.summary) == ("pass", True)


def test_the_extra_load_in_the_same_recording_waives_it():
    operator = Swamper().go_to("ending")
    operator.answer(next="Buoyancy with the extra load")
    operator.go_to("verdict").confirm("verdict")
    operator.begin("downflooding")
    assert (operator.prompt.topic, operator.result.verdict) == ("verdict", "pass")
    assert "extra load" in operator.result.summary


def test_coming_back_to_the_test_asks_for_the_loading_again():
    operator = loaded_operator(VENT, **OPTION_4)
    operator.send("stop", text="Lunch")
    operator.confirm("verdict")
    operator.begin("downflooding")
    operator.confirm("loading")
    assert operator.prompt.title == "Vent"


def test_a_rangefinder_fixed_at_an_opening_gives_its_height():
    sensor = '[[sensor]]\nname = "{}"\nport = "{}"\nformat = "number"\nunit = "{}"\n'
    rig = sensor.format("tilt", "COM3", "deg") + sensor.format("range", "COM4", "m")
    role = '"freeboard_stern"\n'
    operator = Operator(boat_toml(f"{VENT}sensor = {role}", **OPTION_4), f"{rig}role = {role}")
    operator.begin("downflooding")
    operator.confirm("list_method", method="typed")
    operator.hear("tilt", "roll", 0, seconds=20)
    operator.confirm("list", list_deg=0)
    operator.hear("tilt", "roll", 2)
    operator.confirm("sign")
    operator.confirm("loading", crew_mass_kg=450)
    for _ in range(30):
        operator.hear("tilt", "roll", 0, seconds=0.2)
        operator.hear("range", "distance", 0.44, seconds=0.2)
    operator.confirm("height", overrule=True)
    (check,) = (check for check in operator.result.checks if check.name == "Vent")
    assert check.verdict == "fail"
    assert 0.43 < check.value <= 0.44  # the allowance for a slanting beam only ever takes off
    assert check.uncertainty


def test_a_crew_with_a_slipped_digit_is_queried_on_the_spot():
    operator = Operator(boat_toml(crew_limit=2))
    operator.begin("downflooding")
    with pytest.raises(DoubtError, match="750 kg, far more"):
        operator.confirm("loading", crew_mass_kg=750)

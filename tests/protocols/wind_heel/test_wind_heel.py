"""The wind's moment, who needs the test, its verdict, and its guide."""

from math import cos, radians, tan
from pathlib import Path

import pytest

from daq.live.commands import DoubtError
from daq.scoring import score_files
from protocols.catalogue import PROCEDURES
from protocols.errors import InputError
from protocols.wind_heel import formulas, limits
from protocols.wind_heel.scoring import score
from protocols.wind_heel.step import Step, check_step
from tests.boats import boat, boat_toml
from tests.heeled import correct, steps_of
from tests.operator import Operator

EXAMPLES = Path(__file__).parents[3] / "examples/sheets"
TEST = PROCEDURES["wind-heel"]
OLD = "ISO 12217-1:2002+A1:2009"
BOTH = ("minimum_operating", "loaded_arrival")
WIND_KGM = 0.3 * 9 * (9 / 6 + 0.3) * 17**2 / 9.806
LIMIT_DEG = 0.7 * (11.5 + 17.6**3 / 520)


def windage(area_m2=9, names=BOTH, extra="downflooding_angle_deg = 40"):
    keys = f"windage_area_m2 = {area_m2}\nwaterline_length_m = 6\ndraught_m = 0.3\n{extra}\n"
    return "".join(f"[condition.{name}]\n{keys}" for name in names)


BOAT = boat(windage())


def sheet(heel_deg=10, share=1, names=BOTH, **last):
    """Four heelings at that share of the wind's moment. The last one can be changed."""
    mass_kg = share * WIND_KGM / cos(radians(heel_deg))
    rows = [
        Step(condition=n, side=side, mass_kg=mass_kg, lever_m=1, heel_deg=heel_deg, prepared=True)
        for n in names
        for side in ("port", "starboard")
    ]
    return [*rows[:-1], rows[-1].model_copy(update=last)]


@pytest.mark.parametrize(
    ("draught_m", "category", "printed_nm"), [(1.6, "C", 15754.05), (1.9, "D", 9776.86)]
)
def test_the_published_motor_boat(draught_m, category, printed_nm):
    speed_m_s = formulas.WIND_SPEED_M_S[category]
    found_nm = formulas.moment_by_draught_nm(37.1, 11.25, draught_m, speed_m_s)
    assert found_nm == pytest.approx(printed_nm, abs=0.01)


def test_the_lesser_formula_counts_but_only_in_2013():
    tables = windage(extra="windage_lever_m = 0.9")
    assert limits.moment(boat(tables), BOTH[0]).value == pytest.approx(0.53 * 8.1 * 289 / 9.806)
    assert limits.moment(boat(tables, standard=OLD), BOTH[0]).value == pytest.approx(WIND_KGM)


@pytest.mark.parametrize(
    ("tables", "changes", "needed"),
    [
        ("", {}, True),
        ("[condition.minimum_operating]\nwindage_area_m2 = 2", {}, True),
        (windage(6.89), {}, False),
        (windage(0.9), {}, True),  # less than her bare side
        (windage(6.9), {}, True),
        (windage(14.71), {"standard": OLD}, False),
        (windage(14.72), {"standard": OLD}, True),
        (windage(), {"category": "B", "option": 3}, False),
    ],
)
def test_who_needs_it(tables, changes, needed):
    assert TEST.is_required(boat(tables, **changes)) == needed


@pytest.mark.parametrize(("area_m2", "said"), [(6.9, True), (7.58, True), (7.59, False)])
def test_a_boat_between_the_two_thresholds_is_told(area_m2, said):
    numbers = [each.number for each in score(boat(windage(area_m2)), []).interpretations]
    assert (16 in numbers) == said


def test_limits_by_edition():
    assert limits.heel_limit(boat(category="D")).value == pytest.approx(LIMIT_DEG)
    assert limits.heel_limit(boat(standard=OLD)).value == pytest.approx(LIMIT_DEG / 1.4)
    supplied = boat('[supplied.heel_limit_deg]\nvalue = 10\nsource = "Letter"')
    assert limits.heel_limit(supplied).value == pytest.approx(7)
    with pytest.raises(InputError, match="looser"):
        boat(windage() + '[supplied.wind_moment_loaded_arrival_kgm]\nvalue = 99\nsource = "x"')


@pytest.mark.parametrize(("loaded_kg", "count"), [(1380, 1), (1381, 2)])
def test_2009_tests_the_loaded_boat_only_if_much_heavier(loaded_kg, count):
    tables = "[condition.minimum_operating]\nmass_kg = 1200\n"
    tables += f"[condition.maximum_load]\nmass_kg = {loaded_kg}"
    assert len(limits.conditions_of(boat(tables, standard=OLD))) == count


def test_a_nine_key_boat_is_told_that_the_test_will_ask():
    figures = {figure.name: figure for figure in TEST.figures(boat())}
    wind = figures["wind_moment_minimum_operating_kgm"]
    assert (wind.value, "the test asks for" in wind.remark) == (None, True)
    assert score(boat(), sheet()).verdict == "incomplete"


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (sheet(), "pass"),
        (sheet(LIMIT_DEG - 0.01), "pass"),
        (sheet(LIMIT_DEG), "fail"),
        (sheet(-20), "fail"),
        (sheet(20, share=0.5), "fail"),
        (sheet(20, share=1.06), "incomplete"),
        (sheet(share=0.999), "incomplete"),
        (sheet(mass_kg=WIND_KGM), "incomplete"),  # enough only if cos φ is forgotten
        (sheet()[:3], "incomplete"),
        (sheet()[:2], "incomplete"),
        (sheet(0), "incomplete"),
        (sheet(lever_m=None), "incomplete"),
        (sheet(prepared=False), "incomplete"),
        (sheet(event="flooded or capsized"), "fail"),
        (sheet(20) + sheet(), "fail"),
        (sheet(flood_height_m=tan(radians(14)), flood_offset_m=1), "fail"),
    ],
)
def test_verdicts(rows, expected):
    assert score(BOAT, rows).verdict == expected


def test_an_unknown_downflooding_angle_is_incomplete():
    assert "downflooding angle" in score(boat(windage(extra="")), sheet()).missing[0]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"lever_m": 95}, "in metres"),
        ({"condition": "maximum_load"}, "loaded_arrival"),
        ({"windage_area_m2": 5}, "differs"),
        ({"flood_height_m": 0.5}, "together"),
        ({"side": None}, "side"),
    ],
)
def test_bad_rows_are_refused(changes, words):
    with pytest.raises(InputError, match=words):
        check_step(BOAT, sheet(**changes)[-1])


def test_the_example_sheet():
    assert score_files(EXAMPLES / "cruiser.toml", [EXAMPLES / "wind-heel.csv"]).verdict == "pass"


def weighed_operator():
    operator = Operator(boat_toml())
    operator.begin("wind-heel")
    operator.confirm("windage", windage_area_m2=9, waterline_length_m=6, draught_m=0.3)
    operator.confirm("list_method", method="typed")
    operator.confirm("list", list_deg=0)
    operator.confirm("loading", flood_height_m=0.7, flood_offset_m=1, reach_m=1)
    assert operator.prompt.context["wanted_kg"] == pytest.approx(WIND_KGM / cos(radians(LIMIT_DEG)))
    operator.confirm("lot", mass_kg=150)
    return operator


def test_guided_from_a_nine_key_boat_file():
    operator = weighed_operator()
    operator.confirm("measure", lever_m=1, heel_deg=9)
    operator.confirm("measure", lever_m=1, heel_deg=9)
    operator.confirm("windage", windage_area_m2=9, waterline_length_m=6, draught_m=0.3)
    operator.confirm("loading", flood_height_m=0.6, flood_offset_m=1)
    for _ in range(2):
        assert operator.result.verdict == "incomplete"
        operator.confirm("measure", lever_m=1, heel_deg=8)
    assert (operator.prompt.topic, operator.result.verdict) == ("verdict", "pass")


def test_a_short_lever_is_doubted_and_asked_again():
    operator = weighed_operator()
    with pytest.raises(DoubtError):
        operator.confirm("measure", lever_m=0.8, heel_deg=9)
    operator.confirm("measure", lever_m=0.8, heel_deg=9, overrule=True)
    assert "to port" in operator.prompt.instruction
    assert "does not count" in operator.prompt.details[0]


def test_after_a_restart_the_weights_are_placed_again_and_a_breach_ends_it():
    operator = weighed_operator()
    operator.journal("resumed", {})
    assert "Move the 150.0 kg" in operator.prompt.instruction
    operator.act("lost")
    assert (operator.prompt.topic, operator.result.verdict) == ("verdict", "fail")


def test_small_windage_ends_the_test_at_once():
    operator = Operator(boat_toml())
    operator.begin("wind-heel")
    operator.confirm("windage", windage_area_m2=5, waterline_length_m=6, draught_m=0.3)
    assert (operator.prompt.topic, operator.result.verdict) == ("verdict", "pass")


def test_a_missing_key_cannot_let_a_smaller_moment_in():
    with pytest.raises(InputError, match=r"cannot be checked against 6\.4\.2: add windage"):
        boat('[supplied.wind_moment_loaded_arrival_kgm]\nvalue = 1\nsource = "Letter"')


def test_the_boat_files_flood_points_set_the_downflooding_angle():
    vent = 'flood_points = [{name = "Vent", height_m = 0.2, offset_m = 1}]'  # 11.3°, by Table C.1
    low = boat(windage(extra=vent))
    assert [score(low, sheet(heel_deg)).verdict for heel_deg in (7.9, 8)] == ["pass", "fail"]
    gunwale = sheet(8, flood_height_m=1, flood_offset_m=1)
    assert score(low, gunwale[-1:]).verdict == "fail"


def test_a_repeat_does_not_hide_a_heeling_past_the_limit():
    result = score(BOAT, [sheet(16, share=1.5)[-1], *sheet()])
    assert result.verdict == "pass"
    assert "starboard: she heeled 16.00°. It does not count" in result.deviations[0]


@pytest.mark.parametrize(("flooded_deg", "verdict"), [(14.2, "fail"), (14.4, "pass")])
def test_a_flooding_that_was_seen_sets_the_downflooding_angle(flooded_deg, verdict):
    """10° is 70 % of 14.29°."""
    flooded = sheet(flooded_deg, share=1.4, event="flooded or capsized")[-1]
    low = boat(windage(extra="downflooding_angle_deg = 20"))
    assert score(low, [*sheet(), flooded]).verdict == verdict


def test_the_mass_of_each_heeling_follows_a_corrected_weighing():
    operator = weighed_operator()
    operator.confirm("measure", lever_m=1, heel_deg="9 port")
    correct(operator, "lot", "mass_kg", 160)
    assert steps_of(operator, "wind-heel")[-1].mass_kg == 160
    assert "160.0 kg" in operator.prompt.instruction

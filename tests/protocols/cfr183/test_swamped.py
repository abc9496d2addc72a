"""Basic and level flotation: each limit at its edge, the 18 hours, and sensors in US units."""

from math import cos, radians

import pytest

from protocols.catalogue import PROCEDURES, score_together
from protocols.cfr183.dry_stability.step import Step as DryStep
from protocols.cfr183.swamped.scoring import score_basic, score_level
from protocols.cfr183.swamped.step import BasicStep, LevelStep, check_level_step
from protocols.errors import InputError
from tests.operator import Operator
from tests.us_boats import INBOARD, ROWED, us_boat, us_toml

HOUR_S = 3600
SOAKED = {
    **{"material": "submerged", "water": "fresh", "soaked_h": 18},
    **{"prepared": True, "chambers_flooded": True},
}
PERSONS, STARBOARD, PORT, EMPTY = range(4)


def rows(changes=None, *, weights=(263, 0, 192), **of_all):
    """Each exactly on its limits."""
    persons_lb, gear_lb, engine_lb = weights
    loadings = [
        ("persons", None, persons_lb, gear_lb, 10, 6),
        ("stability", "starboard", persons_lb / 2, gear_lb, 30, 12),
        ("stability", "port", persons_lb / 2, gear_lb, 30, 12),
        ("no-persons", None, 0, 0, 10, 6),
    ]
    names = (
        "flotation_test",
        "side",
        "persons_weight_lb",
        "gear_weight_lb",
        "heel_deg",
        "depth_in",
    )
    shared = SOAKED | {"engine_weight_lb": engine_lb, "placed": True, "above_water": "forward"}
    return [
        LevelStep(
            **dict(zip(names, each, strict=True)) | shared | of_all | (changes or {}).get(n, {})
        )
        for n, each in enumerate(loadings)
    ]


@pytest.mark.parametrize(
    ("keys", "weights", "clauses"),
    [
        ({}, (263, 0, 192), ("183.225", "183.230", "183.230", "183.235")),
        (
            {"max_displacement_lb": 1820, **ROWED},
            (54, 11.25, 0),
            ("183.325", "183.330", "183.330", "183.335"),
        ),
    ],
)
def test_on_each_limit_she_passes_and_past_it_she_fails(keys, weights, clauses):
    boat, on_the_limits = us_boat(**keys), rows(weights=weights)
    assert score_level(boat, on_the_limits).verdict == "pass"
    for index, step in enumerate(on_the_limits):
        for change in (
            {"heel_deg": step.heel_deg + 0.01},
            {"heel_deg": -step.heel_deg - 0.01},
            {"depth_in": step.depth_in + 0.01},
            {"second_depth_in": step.depth_in + 0.02},
            {"above_water": "neither"},
            {"above_water": "capsized", "heel_deg": None},
        ):
            result = score_level(boat, rows({index: change}, weights=weights))
            assert (result.verdict, result.clause) == ("fail", clauses[index]), change


@pytest.mark.parametrize("index", range(4))
@pytest.mark.parametrize(
    "change",
    [
        *({name: None} for name in (*SOAKED, "heel_deg", "depth_in", "above_water", "placed")),
        {"engine_weight_lb": None},
        {"engine_weight_lb": 191.9},
        {"soaked_h": 17.99},
        {"water": "sea"},
        {"material": "lead"},
    ],
    ids=str,
)
def test_nothing_passes_on_what_is_missing_or_short(index, change):
    assert score_level(us_boat(), rows({index: change})).verdict == "incomplete"


def test_every_loading_is_needed_and_a_failure_is_not_undone_by_a_repeat():
    steps = rows()
    assert {score_level(us_boat(), steps[:n] + steps[n + 1 :]).verdict for n in range(4)} == {
        "incomplete"
    }
    assert score_level(us_boat(), rows({PORT: {"heel_deg": 31}}) + steps).verdict == "fail"


@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({PERSONS: {"persons_weight_lb": 400}}, "heavy-weight"),
        ({EMPTY: {"gear_weight_lb": 2}}, "weight-left-aboard"),
        ({PORT: {"heel_deg": 3}}, "heels-differ"),
        ({PORT: {"depth_in": 1.2}}, "depths-differ"),
        ({PERSONS: {"depth_in": 0.6}, EMPTY: {"heel_deg": 1}}, "depths-differ"),
        ({PORT: {"heel_deg": 0}, STARBOARD: {"heel_deg": 0.1}}, "no-heel"),
        ({PERSONS: {"soaked_h": 600}}, "long-soak"),
    ],
)
def test_figures_that_disagree_do_not_pass(changes, name):
    result = score_level(us_boat(), rows({PERSONS: {"heel_deg": 1}} | changes))
    assert (result.verdict, name in {query.name for query in result.queries}) == (
        "incomplete",
        True,
    )


def test_a_depth_for_an_end_that_is_above_water_is_refused():
    with pytest.raises(InputError, match="both ends"):
        check_level_step(us_boat(), rows(above_water="both")[0])


def basic(**changes):
    weights = {"persons_weight_lb": 60, "gear_weight_lb": 37.5, "air_chambers_weight_lb": 124.8}
    return [BasicStep(**SOAKED | weights | {"air_chambers_ft3": 2, "afloat": True} | changes)]


@pytest.mark.parametrize(
    ("change", "verdict"),
    [
        ({}, "pass"),
        ({"afloat": False}, "fail"),
        ({"afloat": None}, "incomplete"),
        ({"persons_weight_lb": 59.9}, "incomplete"),
        ({"gear_weight_lb": 37.4}, "incomplete"),
        ({"air_chambers_weight_lb": 124.7}, "incomplete"),
        ({"air_chambers_ft3": None}, "incomplete"),
        ({"air_chambers_ft3": 0, "air_chambers_weight_lb": None}, "pass"),
        ({"soaked_h": 17.99}, "incomplete"),
    ],
)
def test_basic_flotation(change, verdict):
    boat = us_boat(**INBOARD, marked_persons_capacity_lb=450)
    assert score_basic(boat, basic(**change)).verdict == verdict


def test_an_inboard_with_no_capacity_cannot_pass():
    result = score_basic(us_boat(propulsion="inboard"), basic())
    assert (result.verdict, "183.33" in result.summary) == ("incomplete", True)


def test_a_plate_that_the_dry_test_lowers_may_call_for_more_weight():
    """At 300 lb of persons she needs 40 + 60 lb besides her chambers' 124.8, and she had 72."""
    boat = us_boat(**INBOARD | {"marked_max_weight_capacity_lb": 540})
    swamped = basic(persons_weight_lb=72, gear_weight_lb=0)
    assert score_basic(boat, swamped).verdict == "pass"
    columns = {"outcome": "limit", "prepared": True, "placed": True, "worse_side": True}
    dry = [DryStep(side="port", side_load_lb=180, **columns)]
    tests = [(PROCEDURES["basic-flotation"], swamped), (PROCEDURES["dry-stability"], dry)]
    result, _ = score_together(boat, tests)
    assert (result.verdict, "224.8 lb" in result.summary) == ("incomplete", True)


def swamped(**start):
    operator = Operator(us_toml(weights="steel"))
    operator.begin("level-flotation")
    operator.confirm("prepare", water="fresh")
    for weight_lb in (221, 151, 151):
        operator.confirm("lot", mass_lb=weight_lb)
    operator.confirm("swamp", **start)
    return operator


def read_all(operator):
    for heel_deg in (1, 15, 16, 1):
        operator.confirm("measure", heel_deg=heel_deg, above_water="forward", depth_in=3)
    return operator.result


def test_the_clock_runs_on_across_a_quit_and_the_result_says_so():
    operator = swamped()
    operator.now_s += 17 * HOUR_S
    operator.journal("resumed", operator.setup.model_dump())
    operator.now_s += HOUR_S - 1
    with pytest.raises(InputError, match="still to go"):
        operator.confirm("soak")
    operator.now_s += 1
    operator.confirm("soak")
    result = read_all(operator)
    assert (result.verdict, "was not running" in result.notes[0]) == ("pass", True)


def test_a_declared_start_is_marked_and_a_corrected_one_spoils_the_soaking():
    operator = swamped(already_h=20)
    result = read_all(operator)
    assert (result.verdict, "declared by the operator" in result.notes[0]) == ("pass", True)
    start = operator.session.guide.situation.journal.answers[-5]
    operator.insist("correct", seq=start.seq, values={"already_h": "2"}, text="A slip")
    assert (operator.result.verdict, operator.prompt.topic) == ("incomplete", "swamp")


def test_a_corrected_weighing_is_made_up_and_she_soaks_again():
    operator = swamped(already_h=20)
    read_all(operator)
    lot = next(a for a in operator.session.guide.journal.answers if a.topic == "lot")
    operator.insist("correct", seq=lot.seq, values={"mass_lb": "212"}, text="A slip")
    assert (operator.result.verdict, operator.prompt.topic) == ("incomplete", "lot")
    operator.confirm("lot", mass_lb=10)
    operator.confirm("swamp")
    assert operator.prompt.timer.seconds == 18 * HOUR_S


RIG = """
[[sensor]]
name = "hook"
port = "none"
format = "number"
unit = "kg"

[[sensor]]
name = "ranger"
port = "other"
format = "number"
unit = "m"
role = "freeboard_port"

[[sensor]]
name = "level"
port = "third"
format = "nmea"
"""


def test_sensors_fill_their_fields_in_pounds_and_inches():
    operator = Operator(us_toml(hull_beam_ft=5.3), RIG)
    operator.begin("dry-stability")
    operator.hear("hook", "mass", 2.0, seconds=4)
    operator.confirm("tare")
    operator.hear("hook", "mass", 2.0 + 345 * 0.45359237, seconds=4)
    assert (operator.state.sensors[0].value, operator.state.sensors[0].unit) == (
        pytest.approx(345),
        "lb",
    )
    operator.confirm("lot", overrule=True)
    assert "345.0 lb" in operator.state.saved
    operator.confirm("prepare", lever_in=25, height_in=10)

    def hear(heel_deg, seconds):
        for tick in range(seconds * 5):
            operator.hear("level", "roll", heel_deg + tick % 2 / 100, seconds=0.1)
            operator.hear("ranger", "distance", 0.381 + tick % 2 / 10_000, seconds=0.1)

    hear(0, 20)
    operator.confirm("list", port_in=15, starboard_in=15, overrule=True)
    hear(2, 16)
    operator.confirm("sign", overrule=True)
    operator.confirm("place")
    hear(0, 16)
    assert operator.state.freeboard_unit == "in"
    allowing_for_trim_in = 15 * cos(radians(10))
    reading = operator.state.gauges["freeboard_in"].reading
    assert reading.value == pytest.approx(allowing_for_trim_in, abs=0.02)

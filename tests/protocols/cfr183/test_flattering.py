"""Files, sheets and ways through the guides that would flatter a boat under 33 CFR 183."""

import pytest

import heelrig
from daq.inputs.toml_files import parse_boat
from daq.scoring import score_files
from protocols.catalogue import PROCEDURES
from protocols.cfr183 import engines
from protocols.cfr183.displacement.scoring import Step as Loading
from protocols.cfr183.swamped.scoring import score_basic, score_level
from protocols.cfr183.swamped.step import check_level_step
from protocols.dock_figures import limits_by_name
from protocols.errors import InputError
from tests import recorded
from tests.operator import Operator
from tests.protocols.cfr183.test_dry_stability import loaded, port, ready_at_rest
from tests.protocols.cfr183.test_swamped import (
    EMPTY,
    HOUR_S,
    PERSONS,
    PORT,
    STARBOARD,
    basic,
    read_all,
    rows,
    swamped,
)
from tests.protocols.test_us_wrong_passes import supplied
from tests.us_boats import INBOARD, us_boat, us_toml

HONEST = ((0, 0, 15), (150, 5, 12), (320, 11, 8))
score_dry, score_capacity = (PROCEDURES[name].score for name in ("dry-stability", "capacity"))


def queried(result):
    return [query.name for query in result.open_queries]


@pytest.mark.parametrize(
    "boat_type", ["pontoon", "multihull", "sailboat", "canoe", "kayak", "inflatable"]
)
def test_a_boat_outside_183_31_gets_no_plate(boat_type):
    with pytest.raises(InputError, match="no plate"):
        us_boat(boat_type=boat_type)


@pytest.mark.parametrize(
    ("keys", "names"),
    [
        ({"name": "Square-stern Canoe 16"}, ["other-type"]),
        ({"name": "Canoe Creek 14", "boat_type": "monohull"}, []),
        ({"name": "Caribe 14"}, []),
        ({"max_displacement_lb": 14_700, "hull_beam_ft": 13.5}, ["wide-hull"]),
        ({"max_displacement_lb": 47_000, "hull_depth_in": 200}, ["deep-hull"]),
    ],
)
def test_her_file_is_held_against_itself(keys, names):
    assert queried(score_dry(us_boat(**keys), [])) == names


def test_no_reason_allows_a_capacity_that_would_sink_her():
    reasons = '[explained]\ninboard-capacity = "From the book"\ncapacity-sinks-her = "Likewise"'
    boat = us_boat(reasons, **INBOARD | {"marked_max_weight_capacity_lb": 6000})
    result = score_basic(boat, basic(persons_weight_lb=800, gear_weight_lb=0))
    assert (result.verdict, queried(result)) == ("incomplete", ["capacity-sinks-her"])


def test_limits_gives_no_capacity_until_her_query_is_closed():
    limits = limits_by_name(us_boat(boat_weight_lb=32))
    assert {limits[name] for name in ("persons", "persons_capacity_lb", "gear_weight_lb")} == {None}
    explained = us_boat('[explained]\nlight-boat = "Skin on a frame"', boat_weight_lb=32)
    assert limits_by_name(explained)["max_weight_capacity_lb"] == (4700 - 32) // 5


def test_twin_diesels_weigh_more_than_twin_gasoline_engines():
    """Note 2 of Table 183.75: 2 × 1.05 × 1.1 × 400 lb, against 2 × 196 lb."""
    keys = {"max_horsepower": 50, "engines": 2, "hull_length_ft": 18, "max_displacement_lb": 9000}
    total = supplied(engine_total_weight_lb=600)
    assert queried(score_dry(us_boat(total, **keys), [])) == []
    diesels = us_boat(total, **keys, diesel_dry_weight_lb=400)
    assert queried(score_dry(diesels, [])) == ["light-engines"]


def test_ballast_is_queried_though_her_file_supplies_it_as_a_stricter_weight():
    level = score_level(us_boat(supplied(gear_weight_lb=300)), rows(weights=(263, 300, 192)))
    assert (level.verdict, queried(level)) == ("incomplete", ["heavy-weight"])
    steps = [step.model_copy(update={"engine_weight_lb": 900}) for step in port(*HONEST)]
    dry = score_dry(us_boat(supplied(engine_dry_weight_lb=900)), steps)
    assert (dry.verdict, queried(dry)) == ("incomplete", ["heavy-engine"])


def test_ballast_is_queried_on_a_later_row_and_in_an_inboard():
    *first, last = port(*HONEST)
    steps = [*first, last.model_copy(update={"engine_weight_lb": 900})]
    assert queried(score_dry(us_boat(), steps)) == ["heavy-engine"]
    inboard = us_boat(**INBOARD, marked_persons_capacity_lb=500)
    assert queried(score_dry(inboard, port(*HONEST))) == ["heavy-engine"]


@pytest.mark.parametrize(
    ("readings", "name"),
    [
        (((0, 0, 15), (150, 5, 12), (320, None, 11)), "load-unchecked"),
        (((0, 0, 15), (150, 5, None), (320, 11, None)), "load-unchecked"),
        (((320, 6, 11),), "load-unchecked"),
        (HONEST[1:], "load-unchecked"),
        (((0, 0, 15), (150, 5, 15), (320, 11, 15)), "freeboard-does-not-fall"),
    ],
)
def test_a_side_load_needs_readings_that_bear_it_out(readings, name):
    result = score_dry(us_boat(), port(*readings))
    assert (result.verdict, queried(result)) == ("incomplete", [name])


@pytest.mark.parametrize(("transom_in", "names"), [(12, ["freeboard-against-transom"]), (20, [])])
def test_a_short_transom_is_held_against_her_freeboard(transom_in, names):
    assert queried(score_dry(us_boat(transom_height_in=transom_in), port(*HONEST))) == names


def test_a_marking_that_has_lost_a_digit_is_queried():
    result = score_dry(us_boat(marked_persons_capacity_lb=52), port(*HONEST[:2]))
    assert (result.verdict, queried(result)) == ("incomplete", ["low-marking"])


def test_a_failed_dry_test_proves_no_persons_while_a_side_is_not_loaded():
    result = score_dry(us_boat(marked_persons=4), loaded(200, "limit", ["port"]))
    assert result.headline == "FAIL, crew limit at most 3"


@pytest.mark.parametrize(
    ("displacement_lb", "freeboards_in", "names"),
    [
        (4700, (10, 6, 1), []),
        (4700, (10, 6, None), ["load-unchecked"]),
        (2700, (10, 6, 1), ["more-than-filed"]),
    ],
)
def test_a_level_load_is_held_against_her_freeboards_and_her_file(
    displacement_lb, freeboards_in, names
):
    steps = [
        Loading(level_load_lb=lb, freeboard_in=inches, outcome="dry", level=True, prepared=True)
        for lb, inches in zip((2000, 3000, 4400), freeboards_in, strict=True)
    ]
    assert queried(score_capacity(us_boat(max_displacement_lb=displacement_lb), steps)) == names


def test_a_weight_at_her_side_heels_her_more_than_her_list():
    heels = {PERSONS: 9, STARBOARD: 2, PORT: 3, EMPTY: 9}
    result = score_level(
        us_boat(), rows({n: {"heel_deg": deg} for n, deg in heels.items()}, depth_in=4)
    )
    assert (result.verdict, queried(result)) == ("incomplete", ["no-heel"])


def test_a_second_depth_alone_is_not_passed_over():
    with pytest.raises(InputError, match="given alone"):
        check_level_step(us_boat(), rows(depth_in=None, second_depth_in=20)[0])


@pytest.mark.parametrize(
    ("reason", "names"), [("She sank overnight", ["loss-in-remark-1"]), ("A weight fell off", [])]
)
def test_a_sinking_is_not_lost_by_beginning_the_soaking_again(reason, names):
    operator = swamped()
    operator.act("again", reason)
    operator.confirm("swamp", already_h=20)
    for heel_deg in (1, 15, 16, 1):
        operator.confirm("measure", heel_deg=heel_deg, above_water="both", overrule=True)
    assert queried(operator.result) == names


def test_a_capsize_is_not_lost_by_stopping_the_test():
    operator = ready_at_rest()
    operator.confirm("measure", heel_deg=0, freeboard_in=15)
    operator.send("stop", text="She capsized")
    assert queried(operator.result) == ["loss-in-remark-1"]


def test_the_clock_does_not_run_while_the_test_is_left():
    operator = swamped()
    operator.send("stop", text="Hauled out for the night")
    operator.confirm("verdict")
    operator.now_s += 18 * HOUR_S
    operator.begin("level-flotation")
    assert operator.prompt.topic == "swamp"


@pytest.fixture(scope="module")
def recording(tmp_path_factory):
    operator = swamped(already_h=20)
    read_all(operator)
    return recorded.saved(recorded.finish(operator), tmp_path_factory.mktemp("us") / "a.heelrig")


@pytest.mark.parametrize(
    ("keys", "names"),
    [
        ({"boat_weight_lb": 325}, []),
        ({"boat_weight_lb": 620, "max_displacement_lb": 5000}, ["tested-otherwise"]),
        ({"hull_length_ft": 16}, ["tested-otherwise"]),
    ],
)
def test_a_recording_does_not_pass_a_heavier_or_longer_boat(recording, tmp_path, keys, names):
    (path := tmp_path / "boat.toml").write_text(us_toml(weights="steel", **keys))
    assert parse_boat(path.read_text(), path).crew_limit == 4
    assert queried(score_files(recording, (), path).results[0]) == names
    assert queried(heelrig.assess(path, recording).attempts[0].sections[-1]) == names


@pytest.mark.parametrize(
    ("beam", "place", "names"),
    [
        ("hull_beam_ft", {"lever_in": 25, "height_in": 10}, []),
        ("hull_beam_ft", {"lever_in": 12, "height_in": 10}, ["short-lever"]),
        ("beam_ft", {"lever_in": 12, "height_in": 10}, ["short-lever"]),
        ("hull_beam_ft", {"lever_in": 25, "height_in": -3}, ["low-weights"]),
    ],
)
def test_weights_inboard_or_on_the_floor_prove_no_capacity(beam, place, names):
    """183.41(a)(2)(iii) has them at the outboard edge, at the height of a seat."""
    filed, typed = ({key: 5.3} if key == beam else {} for key in ("hull_beam_ft", "beam_ft"))
    operator = Operator(us_toml(marked_persons_capacity_lb=160, **filed))
    operator.begin("dry-stability")
    operator.confirm("lot", mass_lb=345)
    operator.confirm("prepare", sides="port", overrule=True, **place, **typed)
    operator.confirm("measure", heel_deg=0, freeboard_in=15, overrule=True)
    for heel_deg, freeboard_in in ((1.5, 14.2), (3, 13.4)):
        operator.confirm("add", mass_lb=49, overrule=True)
        operator.confirm("measure", heel_deg=heel_deg, freeboard_in=freeboard_in, overrule=True)
    verdict = "incomplete" if names else "pass"
    assert (operator.result.verdict, queried(operator.result)) == (verdict, names)


def test_hours_before_a_weight_was_added_are_no_soaking():
    operator = swamped(already_h=20)
    lot = next(a for a in operator.session.guide.journal.answers if a.topic == "lot")
    operator.insist("correct", seq=lot.seq, values={"mass_lb": "121"}, text="A slip")
    operator.confirm("lot", mass_lb=100)
    operator.now_s += 2 * HOUR_S
    operator.confirm("swamp", already_h=22)
    assert operator.prompt.topic == "soak"
    assert operator.prompt.timer.seconds == pytest.approx(16 * HOUR_S, abs=60)


@pytest.mark.parametrize(("first_lb", "verdict"), [(263, "pass"), (150, "incomplete")])
def test_a_soaking_is_not_carried_down_to_a_row_with_more_aboard(first_lb, verdict):
    steps = [rows({PERSONS: {"persons_weight_lb": first_lb}})[PERSONS]]
    for row in reversed(rows(soaked_h=None)):
        steps.append(row.below(steps))
    assert score_level(us_boat(), steps).verdict == verdict


def test_a_beam_that_is_measured_on_the_dock_bounds_her_displacement():
    """A box of 14 ft by 4.5 ft, as deep as a fifth of her length and 0.7 full, holds 7,705 lb."""
    boat = us_boat(max_displacement_lb=8700, marked_persons_capacity_lb=500)
    steps = port(*HONEST)
    assert queried(score_dry(boat, steps)) == []
    measured = [step.model_copy(update={"beam_ft": 4.5}) for step in steps]
    assert "large-displacement" in queried(score_dry(boat, measured))


@pytest.mark.parametrize(("has_tank", "total_lb"), [(True, 350), (False, 250)])
def test_an_engine_weight_says_when_it_leaves_out_the_portable_tank(has_tank, total_lb):
    figure = engines.total_weight(us_boat(portable_tank=has_tank))
    assert (figure.value, "no portable tank" in figure.text) == (total_lb, not has_tank)

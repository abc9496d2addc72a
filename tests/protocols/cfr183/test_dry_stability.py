"""The dry stability test, and the loading that proves her displacement."""

import pytest

from daq.live.commands import DoubtError
from protocols.catalogue import PROCEDURES
from protocols.cfr183.displacement.scoring import Step as Loading
from protocols.cfr183.dry_stability.scoring import plate_after, score
from protocols.cfr183.dry_stability.step import Step
from tests.operator import Operator
from tests.us_boats import us_boat, us_toml

SET_UP = {"engine_weight_lb": 341, "prepared": True, "placed": True}
UNREAD = {"explanation": "The surveyor watched each weight on the scale"}  # closes load-unchecked


def carrying(persons_lb, **keys):
    return us_boat(max_displacement_lb=320 + 5 * (persons_lb + 350), **keys)


def loaded(load_lb, outcome="dry", sides=("port", "starboard"), **columns):
    columns = SET_UP | UNREAD | {"side_load_lb": load_lb, "outcome": outcome} | columns
    return [Step(side=side, **columns) for side in sides]


@pytest.mark.parametrize(
    ("by_weight_lb", "added_lb", "capacity_lb", "persons"),
    [(550, None, 550, 4), (547, 545, 547, 4), (547, 328, 546, 4)],
)
def test_the_examples_in_the_uscg_boatbuilders_handbook(
    by_weight_lb, added_lb, capacity_lb, persons
):
    boat = carrying(by_weight_lb)
    steps = loaded(added_lb, "limit") if added_lb else []
    assert PROCEDURES["dry-stability"].is_required(boat) == bool(added_lb)
    assert plate_after(boat, steps)[1:] == (capacity_lb, persons)
    if steps:
        result = score(boat, steps)
        assert (result.verdict, result.crew_limit) == ("pass", persons)
        assert f"{persons} persons or {capacity_lb} lb" in result.summary


@pytest.mark.parametrize(
    ("steps", "verdict"),
    [
        (loaded(300), "pass"),
        (loaded(299.9), "incomplete"),
        (loaded(299.9, "limit"), "fail"),
        (loaded(250) + loaded(300, "water"), "fail"),
        (loaded(300, "water", ["port"]) + loaded(310), "fail"),
        (loaded(300) + loaded(301, "capsized"), "pass"),
        (loaded(300, None), "incomplete"),
        (loaded(300, sides=["port"]), "incomplete"),
        (loaded(300, sides=["port"], worse_side=True), "pass"),
        (loaded(300, engine_weight_lb=340.9), "incomplete"),
        (loaded(300, engine_weight_lb=None), "incomplete"),
        (loaded(300, prepared=None), "incomplete"),
        (loaded(300, placed=False), "incomplete"),
        ([], "incomplete"),
    ],
)
def test_a_boat_marked_500_lb_must_bear_300(steps, verdict):
    assert score(us_boat(marked_persons_capacity_lb=500), steps).verdict == verdict


def test_a_boat_that_bears_nothing_fails_though_nothing_is_marked():
    assert score(us_boat(), loaded(20, "limit")).verdict == "fail"
    assert score(us_boat(marked_persons=4), loaded(276, "limit")).verdict == "fail"  # 460 lb


def port(*rows):
    columns = SET_UP | {"side": "port", "outcome": "dry", "worse_side": True}
    return [Step(side_load_lb=lb, heel_deg=deg, freeboard_in=f, **columns) for lb, deg, f in rows]


@pytest.mark.parametrize(
    ("steps", "name"),
    [
        (port((0, 0, 15), (150, 5, 12), (320, 11, 8)), None),
        (port((0, 0, 15), (150, 5, 12), (320, 6, 11)), "load-against-heel"),
        (port((0, 0, 15), (320, 11, 8), (170, 6, 11)), "load-falls"),
        (port((0, 0, 15), (320, 0.1, 14)), "too-stiff"),
        (port((0, 0, 15), (320, 50, 1)), "great-heel"),
        (port((0, 0, 15), (320, 11, 18)), "freeboard-rises"),
        (port((0, 0, 3), (320, 4, 1)), "freeboard-against-displacement"),
        (port((0, -2, 15), (320, 9, 8)), "high-side"),
    ],
)
def test_figures_that_disagree_do_not_pass(steps, name):
    result = score(us_boat(hull_beam_ft=5.3), steps)
    assert [query.name for query in result.queries] == [name] * bool(name)
    assert result.verdict == ("incomplete" if name else "pass")


@pytest.mark.parametrize(
    ("keys", "name"),
    [
        ({"max_displacement_lb": 47_000}, "large-displacement"),
        (
            {"max_displacement_lb": 7400, "hull_beam_ft": 5, "hull_depth_in": 20},
            "large-displacement",
        ),
        ({"boat_weight_lb": 32}, "light-boat"),
        ({"diesel_dry_weight_lb": 90}, "light-diesel"),
        ({"propulsion": "inboard", "marked_max_weight_capacity_lb": 880}, "inboard-capacity"),
    ],
)
def test_a_file_that_flatters_her_is_queried(keys, name):
    assert [query.name for query in score(us_boat(**keys), []).open_queries] == [name]


@pytest.mark.parametrize(
    ("load_lb", "outcome", "level", "verdict"),
    [
        (4380, "dry", True, "pass"),
        (4379, "dry", True, "incomplete"),
        (4379, "limit", True, "fail"),
        (4380, "water", True, "fail"),
        (4380, "dry", None, "incomplete"),
    ],
)
def test_she_must_bear_five_times_her_capacity_level(load_lb, outcome, level, verdict):
    row = Loading(level_load_lb=load_lb, outcome=outcome, level=level, prepared=True, **UNREAD)
    assert PROCEDURES["capacity"].score(us_boat(), [row]).verdict == verdict


def ready_at_rest(rig=""):
    operator = Operator(us_toml(hull_beam_ft=5.3, marked_persons_capacity_lb=160), rig)
    operator.begin("dry-stability")
    operator.confirm("lot", mass_lb=345)
    operator.confirm("prepare", lever_in=25, height_in=10)
    return operator


def test_weights_are_weighed_once_for_both_sides_and_totals_follow_a_correction():
    operator = ready_at_rest()
    for side in ("port", "starboard"):
        operator.confirm("measure", heel_deg=0, freeboard_in=15)
        for heel_deg, freeboard_in in ((1.5, 14.2), (3, 13.4)):
            if side == "port":
                assert "in of freeboard" in operator.prompt.advice.headline
                operator.confirm("add", mass_lb=49)
            operator.confirm("measure", heel_deg=heel_deg, freeboard_in=freeboard_in)
    assert (operator.prompt.topic, operator.result.verdict) == ("verdict", "pass")

    weighing = next(a for a in operator.session.guide.journal.answers if a.topic == "add")
    operator.insist("correct", seq=weighing.seq, values={"mass_lb": "44"}, text="Misread")
    assert (operator.prompt.topic, operator.result.verdict) == ("add", "incomplete")
    assert "93.0 lb" in operator.prompt.details[0]


def test_a_lowered_plate_is_put_to_the_operator_before_she_is_swamped():
    operator = Operator(us_toml(hull_beam_ft=5.3))
    operator.begin("dry-stability")
    operator.confirm("lot", mass_lb=345)
    operator.confirm("prepare", lever_in=25, height_in=10, sides="port")
    operator.confirm("measure", heel_deg=0, freeboard_in=15)
    operator.confirm("add", mass_lb=60, overrule=True)
    operator.confirm("measure", heel_deg=2, freeboard_in=14)
    operator.act("limit")
    operator.confirm("verdict")
    operator.begin("level-flotation")
    assert "only 1 person or 100 lb" in operator.prompt.instruction
    operator.insist("amend", values={"marked_persons_capacity_lb": "100"}, text="By the dry test")
    assert operator.prompt.topic == "prepare"


def test_a_weight_that_would_flood_her_is_warned_of():
    operator = ready_at_rest()
    operator.confirm("measure", heel_deg=0, freeboard_in=15)
    with pytest.raises(DoubtError) as doubt:
        operator.confirm("add", mass_lb=900)
    assert "900 lb at once could" in doubt.value.doubts[0]

"""Verdicts from sheets: the example's rows, each time with one thing changed."""

from pathlib import Path

import pytest

from daq.inputs.sheets import read_sheet
from protocols.errors import InputError
from protocols.flotation.scoring import score, waives_downflooding_height
from protocols.flotation.step import check_step
from tests.swamped import OUTBOARD, SMALL, supplied, swamped_boat

BOAT = swamped_boat()
ROWS = read_sheet(Path(__file__).parents[3] / "examples/sheets/flotation.csv", BOAT).steps


def row(name, /, **changes):
    found = next(step for step in ROWS if name in (step.item, step.position, step.phase))
    return found.model_copy(update=changes)


def changed(name, /, **changes):
    return [row(name, **changes) if step == row(name) else step for step in ROWS]


def without(name):
    return [step for step in ROWS if step != row(name)]


@pytest.mark.parametrize(
    "steps",
    [
        ROWS,
        [s.model_copy(update={"heel_deg": 45.0}) if s.position else s for s in ROWS],
        changed("port-aft", mass_kg=41.436),
        changed("port-aft", mass_kg=36, weighed_in="sea-water"),
        changed("port-aft", mass_kg=41.4, material="persons", lever_m=1, persons_dry=True),
        changed("port-aft", equalized=False, hold_s=300),
        changed("buoyancy", above_water_m=10.41),
        changed("buoyancy", mass_kg=165, material="persons", persons_dry=True),
        [*without("chambers"), row("chambers", item="enhanced", count=None)],
        [*ROWS, row("port-aft", wait_s=100, heel_deg=50, explanation="A wake had just passed")],
    ],
)
def test_passes(steps):
    result = score(BOAT, steps)
    assert (result.verdict, result.missing) == ("pass", ())


@pytest.mark.parametrize(
    ("steps", "named"),
    [
        (changed("port-aft", wait_s=299), "port aft: read 4 min 59 s after release"),
        (changed("port-aft", wait_s=299.9, heel_deg=60), "4 min 59 s"),
        (changed("buoyancy", wait_s=None), "wait_s is blank"),
        (without("starboard-forward"), "starboard forward: not tested"),
        ([*without("starboard-aft"), row("port-aft")], "starboard aft: not tested"),
        (without("buoyancy"), "Swamped buoyancy: not tested"),
        (changed("port-aft", mass_kg=41.4), "dry weight is short: 41.4 of 41.436 kg"),
        (changed("port-aft", mass_kg=36), "short"),
        (changed("port-aft", mass_kg=36, weighed_in="fresh-water"), "short"),
        (changed("port-aft", material="aluminium"), "short: 41.5 of 58.032 kg"),
        (changed("port-aft", material=""), "material is blank"),
        (changed("port-aft", lever_m=1.1), "moment is short"),
        (changed("port-aft", mass_kg=80, material="persons", lever_m=1), "persons_dry"),
        (changed("port-aft", heel_deg=None), "heel_deg is blank"),
        (changed("port-aft", equalized=None, hold_s=299), "not held under"),
        (changed("buoyancy", mass_kg=172.6), "short"),
        (changed("buoyancy", mass_kg=165, material="persons", persons_dry=False), "knee"),
        (changed("buoyancy", headroom=False), "headroom"),
        (changed("buoyancy", level=None), "level is blank"),
        (changed("buoyancy", gunwale_length_m=None), "gunwale_length_m"),
        (changed("drains", done=False), "'drains' is not ticked"),
        (without("voids"), "'voids' is not ticked"),
        (changed("stores", mass_kg=14), "stores is short"),
        (changed("engine", mass_kg=138.2), "engine is short"),
        (changed("engine", mass_kg=None), "mass_kg is blank"),
        (changed("chambers", count=0), "chambers is short"),
    ],
)
def test_what_is_missing_is_named(steps, named):
    result = score(BOAT, steps)
    assert result.verdict == "incomplete"
    assert [line for line in result.missing if named in line] == [result.summary]


@pytest.mark.parametrize(
    ("steps", "clause"),
    [
        (changed("port-aft", heel_deg=-45.01), "F.3.5"),
        ([row("port-aft", heel_deg=50), *ROWS], "F.3.5"),
        ([row("port-aft", event="capsized", wait_s=None, heel_deg=None)], "F.3.5"),
        (changed("buoyancy", event="sank"), "F.4.3"),
        (changed("buoyancy", above_water_m=10.4), "F.4.3"),  # two thirds of 15.6 m
        (changed("buoyancy", level=False), "F.4.3"),
    ],
)
def test_fails(steps, clause):
    result = score(BOAT, steps)
    assert (result.verdict, result.clause) == ("fail", clause)


@pytest.mark.parametrize("key", ["stores_mass_kg", "air_tanks"])
def test_a_key_that_the_boat_file_lacks_is_never_passed_over(key):
    result = score(swamped_boat(**{key: None}), ROWS)
    assert result.verdict == "incomplete"
    assert key in result.summary


def test_with_and_without_the_outboard():
    boat = swamped_boat(OUTBOARD + "[flotation]\nalso_without_outboard = true")
    bare = [step.model_copy(update={"without_outboard": True}) for step in ROWS]
    assert "no outboard" in score(boat, ROWS).summary
    assert [score(boat, s).verdict for s in (ROWS, bare, ROWS + bare)] == [
        *["incomplete"] * 2,
        "pass",
    ]


def test_the_share_from_the_outline():
    boat = swamped_boat(OUTBOARD + "[flotation]\ngunwale = [[0,0,1],[0,1,1],[6,1,1],[6,0,1]]")

    def verdict(freeboard_m):
        unmeasured = {"above_water_m": None, "gunwale_length_m": None, "heel_deg": 0}
        steps = changed("buoyancy", trim_deg=9, stern_freeboard_m=freeboard_m, **unmeasured)
        return score(boat, steps).verdict

    # A third of 16 m is the stern and 5/3 m of each side, which at 9° is 0.261 m deep.
    assert [verdict(m) for m in (-0.26, -0.27, None)] == ["pass", "fail", "incomplete"]


@pytest.mark.parametrize(
    ("changes", "moving"),
    [
        ({"earlier_heel_deg": -14.0}, False),
        ({"earlier_heel_deg": -13.9}, True),
        ({"earlier_stern_freeboard_m": 0.11, "stern_freeboard_m": 0.1}, False),
        ({"earlier_stern_freeboard_m": 0.12, "stern_freeboard_m": 0.1}, True),
        ({"still_moving": True}, True),
    ],
)
def test_a_boat_that_is_still_moving_is_reported(changes, moving):
    result = score(BOAT, changed("port-aft", **changes))
    assert result.verdict == "pass"
    assert ("sinking slowly" in result.summary) == moving


def test_the_extra_load():
    needed_kg = 1.151 * (150 + 450 + 6)

    def extra(**changes):
        return row("buoyancy", phase="extra-load", **{"mass_kg": needed_kg} | changes)

    assert waives_downflooding_height(BOAT, [*without("buoyancy"), extra()])
    assert waives_downflooding_height(BOAT, changed("buoyancy", mass_kg=needed_kg))
    assert not waives_downflooding_height(BOAT, [*without("drains"), extra()])
    for spoilt in (extra(mass_kg=needed_kg - 0.1), extra(event="sank"), extra(wait_s=299)):
        assert not waives_downflooding_height(BOAT, [*ROWS, spoilt])
        assert score(BOAT, [*ROWS, spoilt]).verdict == "pass"


@pytest.mark.parametrize("mass_kg", [1.151 * 150, None])
def test_sinking_under_no_more_than_table_f5_fails_whatever_the_row_is_called(mass_kg):
    sank = row("buoyancy", phase="extra-load", mass_kg=mass_kg, event="sank")
    result = score(BOAT, [*ROWS, sank])
    assert (result.verdict, result.clause) == ("fail", "F.4.3")


@pytest.mark.parametrize("wait_s", [299, None])
def test_a_bad_reading_that_does_not_count_is_still_said(wait_s):
    result = score(BOAT, [row("port-aft", wait_s=wait_s, heel_deg=60), *ROWS])
    assert (result.verdict, result.queries[0].name) == ("incomplete", "early-failure")
    assert "port aft: the boat heels 60.00°" in result.deviations[0]


def test_a_small_boat_passes_only_with_supplied_masses_and_says_so():
    one_person = row("buoyancy", phase="one-person", mass_kg=75, can_be_bailed=True)
    assert "[supplied." in score(swamped_boat(**SMALL), [*ROWS, one_person]).summary
    figures = supplied(
        engine_replacement_mass_kg=150,
        air_chambers_to_open=1,
        swamped_buoyancy_mass_kg=173,
        one_person_mass_kg=75,
    )
    boat = swamped_boat(OUTBOARD + figures, **SMALL)
    result = score(boat, [*ROWS, one_person])
    assert result.verdict == "pass"
    assert sum(check.supplied_source == "Our copy" for check in result.checks) == 4
    assert score(boat, ROWS).summary == "One-person test: not tested."
    assert score(boat, [one_person.model_copy(update={"can_be_bailed": False})]).verdict == "fail"
    assert score(boat, changed("port-aft", heel_deg=45)).verdict == "fail"


@pytest.mark.parametrize(
    "step",
    [
        row("port-aft", position=None),
        row("port-aft", lever_m=1.16),
        row("port-aft", material="persons"),
        row("buoyancy", above_water_m=15.7),
        row("buoyancy", gunwale_length_m=1560),
        row("buoyancy", gunwale_length_m=7.8, above_water_m=7),  # one side of an open boat
        row("buoyancy", stern_freeboard_m=120),
        row("chambers", count=3),
        row("drains", event="sank"),
    ],
)
def test_a_row_that_cannot_be_true_is_refused(step):
    with pytest.raises(InputError):
        check_step(BOAT, step)

"""The examples raise no query. With one figure made wrong, each raises the one for it."""

from dataclasses import replace

import pytest

from protocols.assessment.assessors import assess
from protocols.assessment.evidence import Trial
from protocols.assessment.queries.curves import stray_row
from protocols.offset_load.step import Step
from protocols.wind_heel.step import Step as WindStep
from tests.assessed import check, section, sine
from tests.example_papers import example, inclining, papers, raised

LIGHT, ARRIVAL = "condition.minimum_operating", "condition.loaded_arrival"
SWAMPED = {"volume_m3": 4, "swamped_mass_kg": 10500, "swamped_downflooding_angle_deg": 30}
STAGE = {"persons": 8, "lever_sum_m": 9, "curve": "gz-crew-aft.csv", "mass_kg": 9500}
OF_2002 = {"standard": "ISO 12217-1:2002", "condition.maximum_load.mass_kg": 9800}
VENT = {"name": "Fuel tank vent", "station_m": 3.1, "inboard_m": 0}
SLOW = {"recess.0.quick_draining": False}


WRONG = {
    "cruiser": [
        ("gm-and-curve", {f"{LIGHT}.gm_m": 0.9}),
        ("windage-lever", {f"{LIGHT}.windage_lever_m": 1.1}),
        ("windage-area", {f"{LIGHT}.windage_area_m2": 2.4}),
        ("conditions-differ-windage-area", {f"{ARRIVAL}.windage_area_m2": 16.3}),
        ("mass-and-draught", {f"{LIGHT}.draught_m": 0.078}),
        ("waterplane", {f"{ARRIVAL}.waterplane_second_moment_m4": 52}),
        ("waterline-beam", {f"{ARRIVAL}.waterline_beam_m": 1.3}),
        ("angle-and-flood-point", {f"{LIGHT}.downflooding_angle_deg": 45}),
        ("angle-and-flood-point", {f"{LIGHT}.large_openings_angle_deg": 60}),
        ("flood-point-moves", {f"{LIGHT}.flood_points.1.offset_m": 0.155}),
        ("flood-point-moves", {f"{LIGHT}.flood_points.1.area_cm2": 4}),
        ("flood-point-left-out", {f"{LIGHT}.flood_points.1.name": "Hatch"}),
        ("angles-differ", {"offset_load.lc1.downflooding_angle_deg": 92}),
        ("stiffer", {f"{ARRIVAL}.curve": None, f"{ARRIVAL}.gm_m": 2.5}),
        ("great-gm", {f"{ARRIVAL}.curve": None, f"{ARRIVAL}.gm_m": 11.5}),
        ("deck-edge", {"decking": "open", "option": 3, f"{LIGHT}.downflooding_angle_deg": 55}),
        ("angle-and-opening", {"opening": [VENT], f"{LIGHT}.downflooding_angle_deg": 50}),
        ("stage-lever", {"offset_load.stage": [STAGE | {"lever_sum_m": 8}], "crew_area": []}),
        ("liquids-and-tanks", {"tank": []}),
        ("second-moment", {"tank.0.second_moment_m4": 0.03}),
        ("second-moment", {"recess.0.second_moment_m4": 0.31}),
        ("narrow-recess", {"recess.0.breadth_m": 0.25}),
        ("recess-volume", {"recess.0.volume_m3": 0.35}),
        ("recess-depth", {"recess.0.volume_m3": 3.5, "recess.0.shallow_depth_m": 0.06}),
        ("recess-freeboard", {"recess.0.freeboard_side_m": 5.1}),
        ("least-freeboard", {"recess.0.least_freeboard_m": 1.1}),
        ("recess-angle", SLOW | {"recess.0.flooding_angle_deg": 83}),
        ("narrow-crew-area", {"crew_area": [], "offset_load.crew_beam_m": 2}),
        ("stage-lever", {"offset_load.stage": [STAGE]}),
        ("sail-area", {"sails.windward_area_m2": 20}),
        ("hull-form", {"multihull.habitable": True}),
        ("windage-centre", {"hull_form": "catamaran", "multihull.windage_centre_height_m": 0.15}),
        ("load-and-mass", OF_2002 | {"condition.maximum_load.mass_kg": 8900}),
        ("heavy-when-light", OF_2002 | {f"{LIGHT}.mass_kg": 9790}),
        ("small-crew-area", OF_2002 | {"crew_test.level": [{"area_m2": 1.8, "breadth_m": 3.4}]}),
        ("narrow-crew-area", OF_2002 | {"crew_test.level": [{"area_m2": 18, "breadth_m": 2.4}]}),
        ("freeboard-rises", OF_2002 | {"crew_test.freeboards_m": [0.3, 0.25, 0.52]}),
        (
            "heel-and-curves",
            OF_2002
            | {"crew_test": {"curve": "gz-crew-aft.csv", "applied_kgm": 1400, "heel_deg": 0.8}},
        ),
    ],
    "sailing-yacht": [
        ("sail-centre", {"sailing.sail_centre_height_m": 2.9}),
        ("stix-vanishing", {"sailing.maximum_load.vanishing_angle_deg": 152}),
        (
            "vanishing-and-lever",
            {"sailing.maximum_load": {"vanishing_angle_deg": 120, "gz_90_m": -0.1}},
        ),
        ("conditions-differ-waterline", {f"{LIGHT}.waterline_length_m": 8.1}),
    ],
    "motor-yacht": [
        ("gm-and-curve", {"yacht.condition.0.gm_m": 2.15}),
        ("conditions-differ-vcg", {"yacht.condition.0.vcg_m": 0.295}),
        ("block-coefficient", {"yacht.condition.0.block_coefficient": 0.3}),
        ("deck-edge", {"yacht.condition.0.freeboard_amidships_m": 1.1}),
        ("keel-area", {"yacht.keel_area_m2": 50}),
        ("mass-and-sinkage", {"yacht.condition.1.mass_kg": 300_000}),
        ("tested-roll", {"yacht.condition.0.tested_roll_deg": 2.2}),
        ("free-surface", {"yacht.condition.1.free_surface_kgm": 800}),
        ("motor-with-sails", {"sails.reference_area_m2": 400}),
    ],
}


@pytest.mark.parametrize("name", WRONG)
def test_the_examples_raise_none(name):
    assert raised(name) == []


@pytest.mark.parametrize(
    ("name", "kind", "changes"), [(name, *case) for name in WRONG for case in WRONG[name]]
)
def test_a_wrong_figure_raises_its_query(name, kind, changes):
    assert any(found.startswith(kind) for found in raised(name, changes))


def test_an_open_query_bars_every_category_and_a_reason_lifts_it():
    wrong = {f"{LIGHT}.downflooding_angle_deg": 45}
    found = assess(*papers("cruiser", wrong))
    assert (found.verdict, found.category) == ("incomplete", None)
    reason = {"explained.angle-and-flood-point-minimum-operating": "The vent has a gooseneck."}
    found = assess(*papers("cruiser", wrong | reason))
    assert found.category == "B"
    assert "gooseneck" in found.cautions[0]


def test_no_reason_closes_what_cannot_be_true():
    reason = {"explained.windage-lever-minimum-operating": "The designer says so."}
    wrong = {f"{LIGHT}.windage_lever_m": 1.1}
    assert "windage-lever-minimum-operating" in raised("cruiser", wrong | reason)


def test_kn_is_known_without_a_stated_gm():
    kn = {name: curve.raised(-1.25) for name, curve in example("cruiser")[1].curves.items()}
    assert "long-levers-gz-loaded-arrival-csv" in raised("cruiser", **kn)
    one = {"gz-loaded-arrival.csv": kn["gz-loaded-arrival.csv"]}
    assert "stiffer-the-curve-gz-loaded-arrival-csv" in raised("cruiser", **one)


def test_a_curve_for_another_displacement():
    name = "gz-loaded-arrival.csv"
    lighter = example("cruiser")[1].curves[name].model_copy(update={"mass_kg": 8000})
    assert raised("cruiser", **{name: lighter}) == ["mass-and-curve-loaded-arrival"]


def test_a_stray_row_is_found_and_a_knuckle_is_not():
    heels = range(0, 100, 10)
    smooth = [0, 0.17, 0.32, 0.43, 0.49, 0.49, 0.43, 0.32, 0.17, 0]
    assert stray_row(heels, smooth) is None
    assert stray_row(heels, [*smooth[:3], 0.34, *smooth[4:]])[:2] == (30, 0.34)
    assert stray_row(heels, [0, 1, 2, 1.8, 1.6, 1.4, 1.2, 1, 0.8, 0.6]) is None


@pytest.mark.parametrize(
    ("more", "gm_m", "kinds"),
    [
        ({}, 0.7, []),
        ({"swamped_mass_kg": 9200}, 0.7, ["swamped-mass-cockpit"]),
        ({}, 1.2, ["swamped-curve-cockpit"]),
        ({"swamped_downflooding_angle_deg": 50}, 0.7, ["swamped-angle-cockpit"]),
    ],
)
def test_a_swamped_curve_has_water_in_it(more, gm_m, kinds):
    """6.5.3 a): 38 % of 4 m³, which is 1565 kg on her 8945."""
    keys = {f"recess.0.{k}": v for k, v in (SWAMPED | more | {"swamped_curve": "wet"}).items()}
    assert raised("cruiser", keys, wet=sine(gm_m)) == kinds


def test_an_inclining_beats_the_curves():
    """Her lightest curve has a slope of 0.106 m over sin 5°, which is 1.216 m."""
    assert assess(*papers("cruiser", None, inclining(1.2))).category == "B"
    found = assess(*papers("cruiser", None, inclining(0.45)))
    assert found.verdict == "fail"
    assert section(found, "queries").open_queries[0].name == "inclining-and-curves-inclining-csv"


def test_an_inclining_is_held_against_a_yachts_curves():
    assert raised("motor-yacht", None, inclining(1.1, 176_000)) == []
    assert raised("motor-yacht", None, inclining(0.6, 176_000)) != []


def one_side(heel_deg, **last):
    rows = [{"total_mass_kg": 98 * n, "heel_deg": heel_deg * n / 8} for n in range(1, 9)]
    rows[-1] |= last
    steps = tuple(Step(phase="heel", side="port", lever_m=1.5, **row) for row in rows)
    return Trial("offset-load", steps, "port.csv")


def test_the_heel_of_a_one_sided_test_counts_beside_a_calculation():
    found = assess(*papers("cruiser", None, one_side(15.4)))
    assert check(section(found, "downflooding-angle"), "Minimum").limit == pytest.approx(30.4)
    assert section(found, "queries").open_queries[0].name == "heel-and-curves-port-csv"
    assert found.verdict != "pass"


@pytest.mark.parametrize(("heel_deg", "is_queried"), [(5, False), (11, True)])
def test_a_wind_heel_test_is_held_against_her_curves(heel_deg, is_queried):
    """800 kg·m heels her 8000 kg, with a GM of 1.2 m, by 4.8°."""
    step = WindStep(
        condition="minimum_operating", side="port", mass_kg=500, lever_m=1.6, heel_deg=heel_deg
    )
    assert bool(raised("cruiser", None, Trial("wind-heel", (step,), "wind.csv"))) == is_queried


def test_a_flooding_that_was_seen_beats_a_stated_angle():
    assert "flooding-seen-crew-aft" in raised("cruiser", None, one_side(8, freeboard_m=0))


def test_the_query_of_an_unfinished_test_is_not_set_aside_with_it():
    trial = one_side(7.5)
    short = tuple(step.model_copy(update={"lever_m": 0.5}) for step in trial.steps)
    assert section(assess(*papers("cruiser", None, trial)), "offset-load").verdict == "pass"
    found = section(assess(*papers("cruiser", None, replace(trial, steps=short))), "offset-load")
    assert found.verdict == "incomplete"
    assert found.open_queries


def test_keys_that_a_rule_set_does_not_use_are_named():
    assert assess(*papers("cruiser")).unused_keys == ()
    found = assess(*papers("cruiser", {"yacht.bilge": "round", "crew_test.heel_deg": 30}))
    assert found.unused_keys == ("crew_test", "yacht")
    assert "no use of the boat file's crew_test and yacht" in found.cautions[-1]
    older = assess(*papers("cruiser", {"standard": "ISO 12217-1:2002+A1:2009"})).unused_keys
    assert {"load", "tank", f"{LIGHT}.flood_points", "declared.seacocks"} <= set(older)
    assert "recess" in assess(*papers("cruiser"), "yacht").unused_keys


@pytest.mark.parametrize(
    ("said", "verdict"),
    [
        ({"flotation_calculation": "Report 12"}, "pass"),
        ({"flotation_calculation": "Report 12, not checked"}, "incomplete"),
        ({"flotation_calculation": "Report 12", "flotation_calculated": False}, "incomplete"),
        ({"flotation_calculated": True}, "incomplete"),
    ],
)
def test_a_calculation_of_flotation_is_claimed_like_any_waiver(said, verdict):
    found = section(assess(*papers("cruiser", {"option": 3, "declared": said})), "flotation")
    assert found.verdict == verdict
    assert any('"Report 12"' in words for words in found.waivers) == (verdict == "pass")

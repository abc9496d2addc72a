"""Figures that the user chooses, and corrections that must reach every calculation."""

import tomllib
from dataclasses import replace

import pytest

from daq.inputs.curves import read_curve
from protocols.assessment import queries
from protocols.assessment.assessors import assess
from protocols.assessment.evidence import Evidence, Trial
from protocols.assessment.part1.righting import top_weight_rise_m
from protocols.assessment.yacht.free_surface import free_surface
from protocols.boat.boat import Boat
from protocols.curves import Curve
from protocols.downflooding.step import Step as Height
from protocols.errors import InputError
from tests.assessed import BLOCK, block, changed, check, section, sine
from tests.example_papers import example, inclining, papers, raised
from tests.thesis import supplied

LIGHT, ARRIVAL, LOADED = (
    f"condition.{name}" for name in ("minimum_operating", "loaded_arrival", "maximum_load")
)
YACHT = tomllib.loads(example("motor-yacht")[0])
CUT_SHORT = {
    file: Curve(points=curve.points[:11])
    for file, curve in example("sailing-yacht")[1].curves.items()
}
FURLER = {
    "top_weight": [{"name": "Furler", "mass_kg": 110, "height_m": 9}],
    "sailing.minimum_operating.vanishing_angle_deg": 124,
}
KNOCKED = {"category": "D", "option": 3, "sailing.knockdown.curve": "gz-minimum-operating.csv"}
ONE_CURVE = {f"{LOADED}.curve": "gz-crew-aft.csv"}
OPEN = {"decking": "open", "option": 3, f"{ARRIVAL}.flood_points": []}
DECKED_DINGHY = {"option": 11, "decking": "fully-enclosed"}
FULL_TANKS = YACHT["yacht"]["condition"][0]["tank_fill_percent"]

# The query, the example, what is changed in her file, and the key with a wrong and a right value.
CASES = [
    ("crewless-curve", "cruiser", ONE_CURVE, "crew_area.1.max_persons", 3, 0),
    ("crew-kg", "cruiser", {"offset_load.lc2.vcg_m": 1.5}, "offset_load.lc1.vcg_m", 1.05, 1.5),
    ("tank-depth", "cruiser", {"tank.0.length_m": None}, "tank.0.second_moment_m4", 0.031, 0.31),
    (
        "waterplane",
        "cruiser",
        {"hull_form": "catamaran"},
        f"{ARRIVAL}.waterplane_second_moment_m4",
        130,
        13,
    ),
    ("deck-edge", "cruiser", OPEN, f"{ARRIVAL}.large_openings_angle_deg", 55, 33),
    (
        "dry-knockdown",
        "sailing-yacht",
        KNOCKED,
        "sailing.minimum_operating.hatch_angle_deg",
        70,
        116,
    ),
    (
        "supplied-multihull",
        "sailing-yacht",
        {},
        "supplied.multihull_size_factor",
        supplied(4000),
        supplied(40_000),
    ),
    (
        "supplied-downflooding",
        "dinghy",
        DECKED_DINGHY,
        "supplied.downflooding_height_m",
        supplied(0.021),
        supplied(0.21),
    ),
    ("same-filling", "motor-yacht", {}, "yacht.condition.1.tank_fill_percent", FULL_TANKS, {}),
]


@pytest.mark.parametrize("case", CASES, ids=[case[0] for case in CASES])
def test_the_wrong_figure_is_queried_and_the_right_one_is_not(case):
    kind, name, changes, key, wrong, right = case
    assert any(found.startswith(kind) for found in raised(name, changes | {key: wrong}))
    assert raised(name, changes | {key: right}) == []


@pytest.mark.parametrize(("area_mm2", "is_queried"), [(400, False), (40_000, True)])
@pytest.mark.parametrize(
    ("name", "table", "key"),
    [
        ("cruiser", ARRIVAL, f"{ARRIVAL}.large_openings_angle_deg"),
        ("sailing-yacht", LOADED, "sailing.maximum_load.small_openings_angle_deg"),
    ],
)
def test_only_a_small_opening_may_go_under_before_the_later_angle(
    name, table, key, area_mm2, is_queried
):
    changes = {f"{each}.flood_points": [] for each in (LIGHT, table)}
    changes |= {f"{each}.downflooding_angle_deg": 29 for each in (LIGHT, table)}
    boat, evidence = papers(name, changes | {key: 58})
    vent = Height(opening="Vent", height_m=0.94, station_m=5.0, inboard_m=0.0, area_mm2=area_mm2)
    trials = (Trial("downflooding", (vent,), "heights.csv"),)
    found = queries.section(boat, replace(evidence, trials=trials), None)
    names = [query.name for query in found.open_queries] if found else []
    assert ("angle-and-opening-vent" in names) == is_queried


def test_a_range_stated_beyond_a_short_table_lacks_her_top_weight():
    found = raised("sailing-yacht", FURLER, **CUT_SHORT)
    assert found == ["top-weight-and-figures-minimum-operating"]


@pytest.mark.parametrize(("arrival_percent", "is_slack"), [(0, False), (100, True)])
def test_ballast_that_is_taken_in_under_way_is_slack(arrival_percent, is_slack):
    """4.3.1, though it is empty when she leaves and full when she arrives."""
    boat, _ = papers(
        "motor-yacht",
        {
            "tank": [{"name": "Ballast", "breadth_m": 6, "length_m": 5, "density_kg_m3": 1000}],
            "yacht.tank_set": [{"liquid": "ballast", "tanks": ["Ballast"], "consumable": False}],
            "yacht.condition.0.tank_fill_percent": {"Ballast": 0},
            "yacht.condition.1.tank_fill_percent": {"Ballast": arrival_percent},
        },
    )
    moments_kgm = [free_surface(boat, each).moment_kgm for each in boat.yacht.conditions]
    assert moments_kgm == [is_slack * 1000 * 5 * 6**3 / 12] * 2


def test_weight_taken_from_below_her_centre_of_gravity_raises_it():
    taken = [{"name": "Generator", "mass_kg": -400, "height_m": 0.1}]
    boat, _ = papers("cruiser", {"top_weight": taken, f"{LIGHT}.vcg_m": 1.58})
    rise_m = top_weight_rise_m(boat, boat.conditions.minimum_operating, 8000)
    assert rise_m == pytest.approx(400 * (1.58 - 0.78 - 0.1) / 8000)


def test_an_inclining_lowers_a_stated_gm():
    """Formula (6), with the GM that was measured and the experiment's own 3 %."""
    well = {"name": "Well", "aft_m": 0, "forward_m": 3, "breadth_m": 3, "quick_draining": True}
    well |= {f"freeboard_{edge}_m": 0.6 for edge in ("aft", "side", "forward")}
    changes = {"hull_form": "catamaran", "recess": [well], f"{ARRIVAL}.gm_m": 1}
    changes |= {f"{LIGHT}.curve": None, f"{ARRIVAL}.curve": None}
    boat = Boat.model_validate(changed(BLOCK, changes))
    found = assess(boat, Evidence((inclining(0.93, 10250),)))
    loss = check(section(found, "recesses"), "loss of GM").value
    assert loss == pytest.approx(102_500 * 6.75 / (10250 * 0.93 * 1.03), rel=1e-3)


@pytest.mark.parametrize(("volume_m3", "verdict"), [(0.9, "pass"), (6, "fail")])
def test_a_large_undrained_recess_is_a_large_opening(volume_m3, verdict):
    """6.1.1.6 a) excuses under 1 m³ in this boat, and Table 3 asks for 25°."""
    well = {"name": "Well", "aft_m": 0, "forward_m": 3, "breadth_m": 3, "volume_m3": volume_m3}
    well |= {"quick_draining": False, "flooding_angle_deg": 22, "floods_in_curve": True}
    found = block({"option": 3, "decking": "partially-protected", "recess": [well]})
    assert section(found, "downflooding-angle").verdict == verdict


@pytest.mark.parametrize(("breadth_m", "is_covered"), [(3.8, True), (3.9, False)])
def test_a_partially_protected_boat_has_side_decks(breadth_m, is_covered):
    """3.1.7: 100 mm on each side of her 4 m."""
    well = {"name": "Well", "aft_m": 0, "forward_m": 6, "breadth_m": breadth_m, "volume_m3": 12}
    found = block(
        {"category": "C", "option": 5, "decking": "partially-protected", "recess": [well]}
    )
    assert (section(found, "loading").verdict != "fail") == is_covered


@pytest.mark.parametrize(("floods", "verdict"), [(True, "pass"), (False, "incomplete")])
def test_a_knockdown_curve_must_let_an_undrained_recess_flood(floods, verdict):
    cockpit = {"quick_draining": False, "flooding_angle_deg": 60, "floods_in_curve": floods}
    changes = KNOCKED | {f"recess.0.{key}": value for key, value in cockpit.items()}
    found = assess(*papers("sailing-yacht", changes))
    assert section(found, "knockdown-recovery").verdict == verdict


def titled(folder, title, heading):
    rows = [f"{heel},{gz_m:.3f}" for heel, gz_m in sine(1.0).points]
    (folder / "gz.csv").write_text("\n".join([title, f"Heel,{heading}", *rows]))
    return read_curve(folder / "gz.csv")


def test_levers_without_a_unit_are_not_metres_under_a_title_in_feet(tmp_path):
    with pytest.raises(InputError, match="'GZ' has no unit"):
        titled(tmp_path, "All lengths in feet", "GZ")
    assert titled(tmp_path, "A 36 ft cruiser", "GZ (m)").at(30) == 0.5
    assert titled(tmp_path, "Crew aft", "GZ").at(30) == 0.5


def test_a_title_tells_which_loading_the_levers_are_for(tmp_path):
    curve = titled(tmp_path, "Displacement: 7.6 tonnes; KG = 1.2 m", "GZ")
    assert (curve.mass_kg, curve.vcg_m) == (7600, 1.2)
    assert titled(tmp_path, "Light displacement 7600 kg", "GZ").mass_kg is None


def test_a_stated_range_does_not_outlive_an_inclining_that_shows_less():
    """Her tables have a GM of 1.35 m."""
    changes = {
        f"sailing.{name}.vanishing_angle_deg": 124 for name in ("minimum_operating", "maximum_load")
    }
    for gm_m, verdict in ((1.35, "pass"), (1.26, "incomplete")):
        found = assess(*papers("sailing-yacht", changes, inclining(gm_m, 7250), **CUT_SHORT))
        assert section(found, "vanishing").verdict == verdict


def test_decking_that_nothing_bears_out_is_noted():
    for recesses, is_noted in (([], False), (None, True)):
        notes = section(block({"category": "D", "option": 2, "recess": recesses}), "loading").notes
        assert any("recesses are not listed" in note for note in notes) == is_noted


@pytest.mark.parametrize(
    ("range_deg", "load", "is_queried"),
    [
        (112, None, True),
        (112, {"fuel_kg": 100}, True),
        (112, {"stores_kg": 2150}, False),
        (114, None, False),
    ],
)
def test_a_range_that_passes_only_by_a_heavy_load_needs_it_listed(range_deg, load, is_queried):
    """Table 4 asks for 111° at 9500 kg, and for 113° at the 8500 kg of the example."""
    changes = {f"{LOADED}.mass_kg": 9500, f"{LOADED}.curve": None, "load": load}
    changes["sailing.maximum_load.vanishing_angle_deg"] = range_deg
    assert ("heavy-when-loaded" in raised("sailing-yacht", changes)) == is_queried

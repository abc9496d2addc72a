"""Papers with one wrong figure, or one left out, that something else in them gives away."""

import tomllib
from math import radians, sin

import pytest

from daq.inputs.curves import read_curve
from protocols.assessment.evidence import Trial
from protocols.assessment.superseded.limits import crew_moment
from protocols.curves import Curve
from protocols.offset_load.step import Step as Offset
from protocols.sailing.knockdown.scoring import Step as Knockdown
from protocols.sailing.wind_stiffness.step import Step as Pull
from tests import yachts
from tests.assessed import block, check, section, sine, tabulated, value
from tests.example_papers import example, inclining, raised
from tests.thesis import BALDO, assessed, boat_of, supplied

LIGHT, ARRIVAL, LOADED = (
    f"condition.{name}" for name in ("minimum_operating", "loaded_arrival", "maximum_load")
)
FULL, EMPTY = "yacht.condition.0", "yacht.condition.1"


def both(first, second, **figures):
    return {f"{table}.{key}": figures[key] for table in (first, second) for key in figures}


def curve_of(name, file):
    return example(name)[1].curves[file]


def crew_curves(freeboard_m):
    """The cruiser's, with a freeboard that is that function of the heel."""
    curves = {
        file: curve_of("cruiser", file) for file in ("gz-crew-aft.csv", "gz-crew-forward.csv")
    }
    return {
        file: curve.model_copy(
            update={"freeboards_m": tuple(freeboard_m(p.heel_deg) for p in curve.points)}
        )
        for file, curve in curves.items()
    }


def rig(area_m2, lever_m, wind_speed_mps):
    return {"area_m2": area_m2, "lever_m": lever_m, "wind_speed_mps": wind_speed_mps}


def sailing(**full):
    plans = {"full": rig(300, 11, 9) | full, "intermediate": rig(240, 9, 11)}
    return {"yacht.propulsion": "sail", "yacht.sails": plans | {"reduced": rig(180, 7, 14)}}


def trial(test, *steps):
    return Trial(test, steps, "sheet.csv")


def stated(**figures):
    levers = {"gz_area_m_deg": 60, "vanishing_angle_deg": 126, "gz_90_m": 0.5} | figures
    return both(LIGHT, LOADED, curve=None) | both(
        "sailing.minimum_operating", "sailing.maximum_load", **levers
    )


def foam(*volumes_m3):
    return {"buoyancy.part": [{"name": "Foam", "volume_m3": each} for each in volumes_m3]}


ONE_CONDITION = {
    "yacht.condition": tomllib.loads(example("motor-yacht")[0])["yacht"]["condition"][:1]
}
NO_WATERLINE = both(FULL, EMPTY, waterline_length_m=None)
NO_TANKS = {"tank": [], "yacht.tank_set": []} | both(FULL, EMPTY, tank_fill_percent={})
APART = [{"liquid": "fuel", "tanks": [name]} for name in ("Fuel port", "Fuel starboard")]
SMALL_TANKS = {f"tank.{number}.breadth_m": 0.22 for number in range(4)}
AGREED = {"hull_length_m": 74, "yacht.load_line_length_m": 71, "yacht.pressure_agreed_by": "Flag"}
OF_2002 = {"standard": "ISO 12217-1:2002", "load": None, f"{LOADED}.mass_kg": 9000}
OF_2002 |= {f"{LIGHT}.mass_kg": 8000, f"{LIGHT}.downflooding_angle_deg": 42, "offset_load": {}}
OF_2002 |= {"mass_properties": {"margin_in_curves": True, "free_surface_in_curves": True}}
OF_2002 |= {"crew_test": {"applied_kgm": 900, "heel_deg": 5.5}}
OF_2002 |= {"crew_test.level": [{"area_m2": 20, "breadth_m": 3.4}]}
LOW_AND_BARE = both(LIGHT, ARRIVAL, windage_area_m2=4.2) | {"crew_area": [], LOADED: {}}
LOW_AND_BARE |= {"category": "D", "option": 2}
OPEN_CRUISER = {"decking": "partially-protected", "category": "D", "option": 5}
WELL = {"recess.0.quick_draining": False, "recess.0.flooding_angle_deg": 9}
BY_CURVE = {"sailing.sail_lever_m": 2.9, f"{LOADED}.freeboard_amidships_m": 0.35}
BY_CURVE["sailing.stiffness"] = {"curve": "gz", "mass_kg": 210, "sail_area_m2": 9}
BY_CURVE["sailing.stiffness.downflooding_angle_deg"] = 30
KNOCKED = {"category": "D", "option": 3, "sailing.knockdown.curve": "wet"}
LEVEL_MAST = KNOCKED | {"category": "C", "sailing.knockdown.masthead_angle_deg": 90}
SKIFF = {"option": 2, "decking": "fully-enclosed", "sails.reference_area_m2": 0, "sailing": {}}
SKIFF |= {"crew_test": {"person_mass_kg": 75, "freeboards_m": [0.3, 0.2, 0.1], "heel_deg": 20}}
SKIFF |= {"supplied": {"heel_limit_deg": supplied(23), "freeboard_margin_m": supplied(0.01)}}
CUT_SHORT = Curve(points=curve_of("sailing-yacht", "gz-minimum-operating.csv").points[:13])
UPSET = Offset(phase="heel", side="port", total_mass_kg=900, lever_m=3, event="loss of stability")
PULL = Pull(side="port", tension_kg=300, line_lever_m=5, heel_deg=30)

# The query, the example, what is changed in her file, and further tests or curves.
CASES = [
    ("mass-and-sinkage", "motor-yacht", {f"{EMPTY}.draught_m": 2.19}),
    ("mass-and-sinkage", "motor-yacht", {f"{EMPTY}.windage_area_m2": 126}),
    ("mass-and-sinkage", "motor-yacht", {f"{FULL}.deck_edge_angle_deg": 35}),
    ("metacentres-differ", "motor-yacht", {f"{EMPTY}.vcg_m": 2.38}),
    ("metacentre", "motor-yacht", both(FULL, EMPTY, vcg_m=1.05)),
    ("windage-area", "motor-yacht", both(FULL, EMPTY, windage_area_m2=14.6)),
    ("heavy-when-light", "motor-yacht", {"light_craft_mass_kg": 118_000}),
    ("one-condition", "motor-yacht", ONE_CONDITION),
    ("load-line-length", "motor-yacht", NO_WATERLINE | {"yacht.load_line_length_m": 22.9}),
    ("open-and-dry", "motor-yacht", {"decking": "open"}),
    ("tested-roll", "motor-yacht", {f"{EMPTY}.tested_roll_deg": 2, f"{EMPTY}.vcg_m": None}),
    ("no-free-surface", "motor-yacht", NO_TANKS),
    ("not-consumed", "motor-yacht", {"yacht.tank_set.0.consumable": False}),
    ("half-a-pair", "motor-yacht", {"yacht.tank_set": APART}),
    ("tank-depth", "motor-yacht", SMALL_TANKS),
    ("agreed-pressure", "motor-yacht", AGREED | {"yacht.agreed_pressure_kpa": 0.03}),
    ("shape-coefficient", "motor-yacht", sailing(shape_coefficient=0.5)),
    ("sail-moments", "motor-yacht", sailing(wind_speed_mps=1)),
    ("sail-area", "motor-yacht", sailing() | {"sails.reference_area_m2": 420}),
    ("loss-and-curves", "motor-yacht", {}, trial("offset-load", UPSET)),
    ("tank-depth", "cruiser", {"tank.0.length_m": 0.09}),
    (
        "flood-point-area",
        "cruiser",
        {"opening": [{"name": "Fuel tank vent", "station_m": 3.1, "area_mm2": 40_000}]},
    ),
    ("freeboard-and-heights", "cruiser", {}, crew_curves(lambda heel: 3 - heel / 10)),
    ("angle-and-freeboard", "cruiser", {}, crew_curves(lambda heel: 0.9 - heel / 100)),
    ("windage-and-openings", "cruiser", LOW_AND_BARE),
    ("recess-freeboard", "cruiser", {"recess.0.freeboard_side_m": 1.81}),
    ("narrow-recess", "cruiser", {"recess.0.forward_m": 0.26}),
    ("recess-outline", "cruiser", {"recess.0.name": "Main deck"}),
    ("heavy-when-light", "sailing-yacht", {f"{LIGHT}.mass_kg": 8250}),
    ("sail-centre", "sailing-yacht", {"sailing.sail_centre_height_m": 3.7}),
    ("conditions-differ", "sailing-yacht", {f"{LOADED}.waterline_beam_m": 3.45}),
    ("heavy-when-loaded", "sailing-yacht", {f"{LOADED}.mass_kg": 10_850}),
    ("angle-and-recess", "cruiser", OPEN_CRUISER | WELL),
    ("heel-and-curves", "cruiser", OF_2002 | {"crew_test.heel_deg": 1.5}),
    ("too-stiff", "cruiser", OF_2002 | {"crew_test.heel_deg": 0.55}),
    ("freeboard-and-heights", "cruiser", OF_2002 | {"crew_test.least_height_m": 2.4}),
    ("top-weight-and-tests", "cruiser", OF_2002 | {"top_weight.0.mass_kg": 160}),
    (
        "angle-and-opening",
        "open-boat",
        {f"{LOADED}.downflooding_angle_deg": 62},
    ),
    ("heel-and-curves", "open-boat", {f"{LOADED}.curve": None, f"{ARRIVAL}.gm_m": 3.3}),
    (
        "knockdown-and-range",
        "sailing-yacht",
        {},
        trial("knockdown-recovery", Knockdown(masthead="horizontal", recovered=False)),
    ),
    ("heel-and-curves", "sailing-yacht", {}, trial("wind-stiffness", PULL)),
    ("stix-levers", "sailing-yacht", stated(gz_area_m_deg=197)),
    ("stix-levers", "sailing-yacht", stated(gz_90_m=1.64)),
    ("stix-levers", "sailing-yacht", stated(), inclining(0.4, 7250)),
    (
        "stix-hatch-angle",
        "sailing-yacht",
        {
            "sailing.minimum_operating.hatch_angle_deg": 171,
            "sailing.maximum_load.hatch_angle_deg": 117,
        },
    ),
    (
        "range-and-curve",
        "sailing-yacht",
        {"sailing.minimum_operating.vanishing_angle_deg": 152},
        {"gz-minimum-operating.csv": CUT_SHORT},
    ),
    ("ranges-differ", "sailing-yacht", KNOCKED, {"wet": sine(1.3, 170)}),
    ("long-levers", "sailing-yacht", KNOCKED, {"wet": sine(2.2, 100)}),
    ("masthead-angle", "sailing-yacht", LEVEL_MAST, {"wet": sine(1.0, 91)}),
    ("hull-spacing", "sailing-yacht", {"hull_form": "catamaran", "sailing.hull_spacing_m": 0.3}),
    ("supplied-stix", "sailing-yacht", {"supplied.stix_delta": supplied(50)}),
    ("supplied-vanishing", "sailing-yacht", {"supplied.vanishing_flotation_kg_m3": supplied(8500)}),
    ("supplied-heel", "dinghy", SKIFF | {"supplied.heel_limit_deg": supplied(32)}),
    ("supplied-freeboard", "dinghy", SKIFF | {"supplied.freeboard_margin_m": supplied(0.001)}),
    ("buoyant-volume", "dinghy", foam(1.9)),
    ("part-repeated", "dinghy", foam(0.19, 0.19)),
    ("swamped-load", "dinghy", {"buoyancy.test_mass_kg": 152}),
    ("top-weight", "dinghy", {"top_weight": [{"name": "Radar", "mass_kg": 9, "height_m": 5}]}),
    (
        "deck-edge",
        "dinghy",
        BY_CURVE | {"sailing.stiffness.downflooding_angle_deg": 72},
        {"gz": tabulated(lambda heel: 0.2 * sin(radians(2 * heel)))},
    ),
]


def unpacked(name, changes, *more):
    curves = next((each for each in more if isinstance(each, dict)), {})
    return (name, changes, *(each for each in more if isinstance(each, Trial))), curves


@pytest.mark.parametrize("case", CASES, ids=[case[0] for case in CASES])
def test_it_is_queried(case):
    arguments, curves = unpacked(*case[1:])
    assert any(found.startswith(case[0]) for found in raised(*arguments, **curves))


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("motor-yacht", sailing()),
        ("cruiser", OF_2002),
        ("sailing-yacht", stated()),
        ("dinghy", SKIFF),
        ("dinghy", {}),
        ("open-boat", {}),
    ],
)
def test_the_papers_that_those_are_made_from_raise_none(name, changes):
    assert raised(name, changes) == []


@pytest.mark.parametrize(
    ("heading", "beside", "kind"),
    [
        ("KG (m)", lambda heel, gz_m: 2.5, "kg-and-curve"),
        ("KN (m)", lambda heel, gz_m: gz_m + 2.5 * sin(radians(heel)), "kg-and-curve"),
        ("KN (m)", lambda heel, gz_m: gz_m + 3.18 * sin(radians(heel)), None),
        ("RM (t m)", lambda heel, gz_m: 150 * gz_m, "mass-and-curve"),
        ("RM (t m)", lambda heel, gz_m: 176 * gz_m, None),
    ],
)
def test_a_column_beside_the_levers_tells_which_loading_they_are_for(
    tmp_path, heading, beside, kind
):
    """She arrives at 176 t, with a KG of 3.18 m."""
    points = curve_of("motor-yacht", "gz-arrival.csv").points
    rows = [f"{heel},{gz_m},{beside(heel, gz_m):.3f}" for heel, gz_m in points]
    (tmp_path / "gz.csv").write_text("\n".join([f"heel_deg,gz_m,{heading}", *rows]))
    found = raised("motor-yacht", **{"gz-arrival.csv": read_curve(tmp_path / "gz.csv")})
    assert found == ([f"{kind}-arrival"] if kind else [])


def test_top_weight_raises_the_centre_of_gravity_in_the_roll():
    """3.2.5: 4 t at 10 m lifts her 200 t by 0.2 m, on 2.5 m of draught."""
    mast = {"top_weight": [{"name": "Mast", "mass_kg": 4000, "height_m": 10}]}
    found = yachts.judged("weather", None, mast)
    assert value(found, "factor r") == pytest.approx(0.73 + 0.6 * 0.2 / 2.5)


def test_the_crew_of_2002_cannot_be_kept_off_the_highest_level():
    levels = [
        {"area_m2": 15, "breadth_m": 4.5, "persons": 0},
        {"area_m2": 5, "breadth_m": 1.0, "persons": 5},
    ]
    moment = crew_moment(boat_of(BALDO, {"crew_test.level": levels}))
    assert moment.value * 9.806 == pytest.approx(314 * 5 * 4.5 * (1 - 5 / 60))


@pytest.mark.parametrize(
    ("key", "said", "verdict"),
    [
        ("offset-load", {"mass_method": "weighing"}, "pass"),
        ("offset-load", {"mass_method": None}, "incomplete"),
        ("offset-load", {"mass_method": "similar-boat"}, "incomplete"),
        ("righting", {"as_built": None}, "pass"),
        ("righting", {"as_built": False}, "incomplete"),
    ],
)
def test_a_calculation_under_the_amendment_needs_a_measured_mass(key, said, verdict):
    said = {"margin_in_curves": True, "free_surface_in_curves": True} | said
    changes = {f"mass_properties.{name}": each for name, each in said.items()}
    crew = sine(1.0, freeboards_m=lambda heel: 1 - heel / 40)
    found = block(changes | {"standard": "ISO 12217-1:2002+A1:2009"}, crew=crew)
    assert section(found, key).verdict == verdict


def test_an_undrained_recess_ends_a_motor_sailers_curve():
    well = {"name": "Well", "aft_m": 0, "forward_m": 1, "breadth_m": 1, "volume_m3": 0.3}
    well |= {"quick_draining": False, "flooding_angle_deg": 20}
    sails = {"reference_area_m2": 20, "windward_area_m2": 20, "lever_m": 4}
    found = section(block({"recess": [well], "sails": sails}), "motor-sailer")
    assert check(found, "under sail").limit == pytest.approx(0.5 * 0.4 * 10250 * 9.806)


def test_her_range_is_not_known_until_her_recesses_are_listed():
    """Option 3 has no limit on their size, but one that holds its water ends her curve."""
    assert section(block({"option": 3}), "waves").verdict == "pass"
    assert section(block({"option": 3, "recess": None}), "waves").verdict == "incomplete"


def test_a_scaled_wind_heel_does_not_drop_the_query_on_her_windage():
    changes = {"category": "C", "option": 2} | both(LIGHT, LOADED, windage_area_m2=3.17, curve=None)
    found = section(assessed(BALDO, changes), "wind-heel")
    assert found.verdict == "incomplete"
    assert found.open_queries

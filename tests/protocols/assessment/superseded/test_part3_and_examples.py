"""Boats under 6 m, with the amendment and without; and the two examples."""

from math import radians, tan

import pytest

from daq.assessing import assess_files
from daq.inputs.sheets import read_sheet
from protocols.assessment.evidence import Trial
from protocols.downflooding.step import Step as Height
from protocols.editions import EDITIONS
from protocols.gunwale_load.step import Step as Gunwale
from protocols.offset_load.step import Step as Offset
from tests.assessed import EXAMPLES, section, sine
from tests.thesis import assessed, boat_of, supplied

AMENDED = {"standard": "ISO 12217-3:2002+A1:2009", "supplied": None, "crew_test": None}
SKIFF = {
    "name": "Skiff",
    "standard": "ISO 12217-3:2002",
    "category": "C",
    "option": 6,
    "decking": "open",
    "crew_limit": 2,
    "hull_length_m": 4.8,
    "hull_beam_m": 1.8,
    "light_craft_mass_kg": 300,
    "hull_form": "monohull",
    "engine": {"kind": "inboard", "power_kw": 3},
    "sails": {"reference_area_m2": 0},
    "condition": {"maximum_load": {"mass_kg": 512}},
    "crew_test": {"person_mass_kg": 75, "freeboards_m": [0.3, 0.2], "heel_deg": 15},
    "supplied": {"freeboard_margin_m": supplied(0.12)},
    "buoyancy": {
        "test_mass_kg": 400,
        "part": [
            {"name": "Hull", "mass_kg": 150, "material": "grp"},
            {"name": "Tanks", "volume_m3": 0.4},
        ],
    },
}
DECKED = {"option": 2, "decking": "fully-enclosed"}
SAILING = {"supplied": None, "sails.reference_area_m2": 9, "sailing.sail_only_or_assessed": True}
ONE_TO_RIGHT = {"category": "D", "option": 3, "supplied": None}


def skiff(changes=None, *trials):
    return assessed(SKIFF, changes, *trials)


@pytest.mark.parametrize(
    ("key", "base", "changed", "inside", "outside"),
    [
        ("flotation", {}, "buoyancy.test_mass_kg", 464.9, 465),  # 930 kg/m³ of 0.5 m³
        ("flotation", AMENDED, "buoyancy.test_mass_kg", 464.9, 465),
        ("offset-load", {}, "crew_test.freeboards_m", [0.121, 0.2], [0.12, 0.2]),
        (
            "offset-load",
            DECKED | {"supplied.heel_limit_deg": supplied(20)},
            "crew_test.heel_deg",
            19.9,
            20,
        ),
        ("loading", ONE_TO_RIGHT, "engine.power_kw", 3, 3.1),
        ("loading", {}, "engine.kind", "inboard", "outboard"),
        ("loading", {}, "sails.reference_area_m2", 4.47, 4.49),  # 0.07 × 512^(2/3)
        ("loading", SAILING | {"option": 7}, "sails.reference_area_m2", 4.49, 4.47),
        ("loading", SAILING | {"option": 8}, "hull_form", "monohull", "catamaran"),
    ],
)
def test_just_inside_and_just_outside(key, base, changed, inside, outside):
    assert section(skiff(base | {changed: inside}), key).verdict == "pass"
    assert section(skiff(base | {changed: outside}), key).verdict == "fail"


@pytest.mark.parametrize(
    ("key", "changes"),
    [
        ("offset-load", {"supplied": None}),
        ("offset-load", DECKED),  # whose heel limit is garbled in the source
        ("offset-load", {"crew_test.freeboards_m": [0.3]}),
        ("offset-load", {"crew_test.person_mass_kg": 74.9}),
        ("flotation", {"option": 1}),  # level flotation cannot be calculated
        ("flotation", SAILING | {"option": 8}),
        ("flotation", {"buoyancy.test_mass_kg": 300}),
        ("flotation", {"buoyancy.part": [{"name": "Deck", "mass_kg": 401, "material": "plywood"}]}),
    ],
)
def test_what_is_not_shown_is_incomplete(key, changes):
    assert section(skiff(changes), key).verdict == "incomplete"


@pytest.mark.parametrize(("person_kg", "verdict"), [(62.5, "pass"), (62.4, "incomplete")])
def test_a_shorter_boat_takes_lighter_persons(person_kg, verdict):
    found = skiff({"option": 1, "hull_length_m": 4, "crew_test.person_mass_kg": person_kg})
    assert section(found, "offset-load").verdict == verdict


def test_a_supplied_margin_serves_only_its_own_option():
    found = skiff()
    assert section(found, "offset-load", "D", 6).verdict == "pass"
    assert section(found, "offset-load", "D", 5).verdict == "incomplete"


@pytest.mark.parametrize(
    ("option", "topics"),
    [
        (7, {"air-tank", "capsize-recovery"}),
        (8, {"air-tank", "flotation", "knockdown-recovery"}),
        (9, {"air-tank", "flotation", "wind-stiffness"}),
        (10, {"downflooding", "knockdown-recovery"}),
        (11, {"downflooding", "wind-stiffness"}),
    ],
)
def test_the_topics_of_each_sailing_option(option, topics):
    found = skiff(SAILING | {"option": option, "decking": "fully-enclosed"})
    assert {each.option for each in found.attempts} == {7, 8, 9, 10, 11}
    always = {"loading", "openings", "signs"}
    assert {each.test for each in found.deciding("C").sections} == topics | always


@pytest.mark.parametrize(
    ("least_m", "verdict"), [(None, "incomplete"), (0.3, "pass"), (0.31, "fail")]
)
def test_a_decked_sailing_boats_height_must_be_supplied(least_m, verdict):
    stated = [
        Height(statement=each, met=True) for each in ("loaded", "trim", "calm", "all-openings")
    ]
    steps = (Height(opening="Hatch", height_m=0.3, station_m=2, crew_mass_kg=150), *stated)
    changes = SAILING | DECKED | {"option": 10}
    changes["supplied"] = least_m and {"downflooding_height_m": supplied(least_m)}
    found = skiff(changes, Trial("downflooding", steps, "sheet"))
    assert section(found, "downflooding").verdict == verdict


def test_an_upset_at_the_gunwale_leaves_category_d_with_a_label():
    step = Gunwale(side="port", applied="hung", material="steel", mass_kg=98, outcome="swamped")
    found = skiff(AMENDED, Trial("gunwale-load", (step,), "sheet"))
    assert section(found, "gunwale-load").verdict == "fail"
    assert section(found, "gunwale-load", "D", 6).verdict == "pass"
    assert "declared.signs_fitted" in [each.key for each in section(found, "signs", "D", 6).wanted]


@pytest.mark.parametrize(("mass_kg", "verdict"), [(305, "pass"), (307, "incomplete")])
def test_a_weighing_must_bear_out_the_light_craft_mass(tmp_path, mass_kg, verdict):
    headers = "counts_as,item,gross_kg,tare_kg,supports,hangs_free,corrections_listed"
    (tmp_path / "w.csv").write_text(f"{headers}\nsupport,crane,{mass_kg},0,1,yes,yes\n")
    steps = read_sheet(tmp_path / "w.csv", boat_of(SKIFF)).steps
    assert (
        section(skiff({}, Trial("weighing", tuple(steps), "sheet")), "weighing").verdict == verdict
    )


@pytest.mark.parametrize(("light_kg", "needed"), [(799, True), (800, False)])
def test_the_gunwale_load_is_for_light_boats(light_kg, needed):
    found = skiff(AMENDED | {"light_craft_mass_kg": light_kg, "condition": None})
    assert (section(found, "gunwale-load") is not None) == needed


@pytest.mark.parametrize(("heel_deg", "verdict"), [(25.05, "pass"), (25.15, "fail")])
def test_the_amendments_simplified_offset_load(heel_deg, verdict):
    """Its limit is 11.5 + 19.2³/520 = 25.11°."""
    lever_m = 961 * 2 * (1.6 / 2 - 0.2) / (512 * 9.806)
    curve = sine(lever_m / tan(radians(heel_deg)), freeboards_m=lambda _: 0.2)
    loading = {"curve": "crew", "mass_kg": 512, "downflooding_angle_deg": 40}
    given = {"crew_beam_m": 1.6, "narrow_side_decks": False, "lc1": loading, "lc2": loading}
    changes = AMENDED | {"offset_load": given, "mass_properties.mass_method": "weighing"}
    found = section(assessed(SKIFF, changes, crew=curve), "offset-load")
    assert (found.verdict, found.clause) == (verdict, "6.3.2")


@pytest.mark.parametrize(("load_kg", "verdict"), [(115, "pass"), (116, "incomplete")])
def test_a_supplied_load_is_in_her_mass_for_the_swamped_test(load_kg, verdict):
    """She has 100 kg over her light mass, which 115.1 kg of steel weigh under water."""
    found = skiff({"weights": "steel", "supplied.swamped_buoyancy_mass_kg": supplied(load_kg)})
    assert section(found, "flotation").verdict == verdict


def test_lighter_persons_reach_category_d_alone():
    """98 × 4.8 / 6 is 78.4 kg a person."""
    steps = tuple(
        Offset(
            side=side,
            phase=phase,
            total_mass_kg=kg,
            lever_m=0.6,
            heel_deg=kg / 16,
            freeboard_m=0.35 - kg / 1000,
        )
        for phase, masses_kg in (("heel", (68, 136, 156.8)), ("freeboard", (156.8,)))
        for side in ("port", "starboard")
        for kg in masses_kg
    )
    changes = AMENDED | {"category": "D", "reduced_person_mass": True}
    found = skiff(changes, Trial("offset-load", steps, "sheet"))
    assert section(found, "offset-load").verdict == "pass"
    assert section(found, "offset-load", "C", 6).verdict == "incomplete"
    assert "declared.signs_fitted" in [each.key for each in section(found, "signs").wanted]


@pytest.mark.parametrize("standard", [name for name, each in EDITIONS.items() if each.caution])
def test_a_bare_file_is_a_list_of_things_to_do(standard):
    bare = {key: value for key, value in SKIFF.items() if not isinstance(value, dict)}
    changes = DECKED | {"standard": standard, "hull_length_m": 6, "hull_form": None}
    found = assessed(bare, changes)
    assert {attempt.verdict for attempt in found.attempts} == {"incomplete"}
    sections = [each for attempt in found.attempts for each in attempt.sections]
    assert all(each.verdict == "incomplete" and each.missing for each in sections)
    assert "superseded" in found.cautions[0]


@pytest.mark.parametrize(
    ("name", "sheets", "category"),
    [("dinghy", ("wind-stiffness", "air-tank"), "D"), ("sailing-yacht", ("downflooding",), "A")],
)
def test_the_examples_pass_with_their_sheets(name, sheets, category):
    boat_path, paths = EXAMPLES / name / "boat.toml", [EXAMPLES / name / f"{s}.csv" for s in sheets]
    found = assess_files(boat_path, paths)
    assert (found.verdict, found.category) == ("pass", category)
    assert assess_files(boat_path).verdict == "incomplete"

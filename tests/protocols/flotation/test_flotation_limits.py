"""Tables F.1 to F.6 at their edges, and the figures that the user supplies."""

import json

import pytest

from protocols.dock_figures import figures_by_test
from protocols.errors import InputError
from protocols.flotation import gunwale
from protocols.flotation.limits import limits_for
from protocols.flotation.weights import coefficient
from tests.boats import boat, boat_toml
from tests.command_line import heelrig
from tests.swamped import KEYS, OUTBOARD, SMALL, supplied, swamped_boat

# Each row's least and greatest power, and column 2 plus column 4.
SINGLE = [
    (0, 1.5, 11.7),
    (1.6, 2.9, 15.5),
    (3.0, 5.2, 34.8),
    (5.3, 11.2, 56.0),
    (11.3, 18.7, 100.3),
    (18.8, 33.6, 117.6),
    (33.7, 44.8, 149.6),
    (44.9, 56.0, 172.4),
    (56.1, 74.6, 188.6),
    (74.7, 108.2, 231.9),
    (108.3, 164.1, 233.7),
    (164.2, 500, 277.7),
]
TWIN = [
    (37.6, 67.2, 234.9),
    (67.3, 89.6, 298.9),
    (89.7, 112.0, 344.5),
    (112.1, 149.2, 376.9),
    (149.3, 216.4, 463.6),
    (216.5, 328.2, 467.2),
    (328.3, 900, 555.2),
]
D = {"lead": 1.099, "brass": 1.138, "steel": 1.151, "cast-iron": 1.163, "aluminium": 1.612}


def engine(kind="outboard", **keys):
    return "[engine]\n" + "".join(
        f"{k} = {json.dumps(v)}\n" for k, v in {"kind": kind, **keys}.items()
    )


def limits(tables=OUTBOARD, **changes):
    return limits_for(swamped_boat(tables, **changes))


@pytest.mark.parametrize(("count", "rows"), [(1, SINGLE), (2, TWIN)])
def test_outboards_at_both_ends_of_each_row_and_between_rows(count, rows):
    for least_kw, greatest_kw, mass_kg in rows:
        between = [] if least_kw == rows[0][0] else [least_kw - 0.09]
        for power_kw in (least_kw, greatest_kw, *between):
            assert limits(engine(count=count, power_kw=power_kw)).engine.value == mass_kg


@pytest.mark.parametrize("keys", [{"count": 2, "power_kw": 37.5}, {"count": 3, "power_kw": 300}])
def test_engines_with_no_row_are_asked_for(keys):
    figure = limits(engine(**keys)).engine
    assert figure.value is None
    assert "[supplied.engine_replacement_mass_kg]" in figure.text
    assert limits(engine(**keys) + supplied(engine_replacement_mass_kg=90)).engine.value == 90


@pytest.mark.parametrize(
    ("keys", "mass_kg"),
    [
        ({"kind": "inboard"}, 150),
        ({"kind": "inboard", "fuel": "diesel"}, 150),
        ({"fuel": "diesel"}, 172),
        ({"fuel": "electric"}, 172),
        ({"jet": True}, 172),
    ],
)
def test_other_engines_go_by_their_mass(keys, mass_kg):
    assert limits(engine(mass_kg=200, power_kw=50, **keys)).engine.value == pytest.approx(mass_kg)
    assert "engine.mass_kg" in limits(engine(power_kw=50, **keys)).engine.text


@pytest.mark.parametrize(("tanks", "opened"), [(0, 0), (1, 1), (4, 1), (5, 2), (8, 2), (9, 3)])
def test_chambers_to_open(tanks, opened):
    assert limits(engine(power_kw=3.01), air_tanks=tanks).chambers.value == opened
    assert limits(engine(power_kw=3), air_tanks=tanks).chambers.value == 0


def test_one_seamed_tank_brings_in_the_table_for_them_all():
    def opened(keys):
        return limits(OUTBOARD + "[flotation]\n" + keys, air_tanks=5).chambers.value

    assert opened("seamless_air_tanks = 4") == 2
    assert opened("seamless_air_tanks = 5") == 0
    assert opened('enhanced_test = "Certificate 12"') == 0


@pytest.mark.parametrize(("metal", "d"), D.items())
def test_table_f6_in_each_metal(metal, d):
    stability = [15, 15, 18, 24, 30, 36, 42, 48, 54, 60]
    rows = zip(range(1, 11), stability, range(75, 211, 15), range(60, 151, 10), strict=True)
    for crew, hung, in_c, in_d in rows:
        for category, load in (("C", in_c), ("D", in_d)):
            found = limits(weights=metal, crew_limit=crew, category=category)
            assert found.stability.figure.value == pytest.approx(hung * d)
            assert found.buoyancy.figure.value == pytest.approx(load * d)
            assert found.dry_kg("buoyancy", "persons") == pytest.approx(load * 1.1)


def test_category_b_load():
    keys = {"category": "B", "option": 3}
    load = limits(portable_tanks_mass_kg=25, **keys).buoyancy.figure
    assert load.value == pytest.approx(1.151 * (283.8 + 600 + 60 + 8.25))
    assert "portable_tanks_mass_kg" in limits(**keys).buoyancy.figure.text


def test_a_mix_satisfies_formula_f1():
    mix = "[flotation]\nweight_mix = {lead = 2, cast-iron = 1, aluminium = 1}\n"
    dry_kg = limits(mix, weights=None).stability.figure.value
    assert dry_kg / 2 / 1.099 + dry_kg / 4 / 1.163 + dry_kg / 4 / 1.612 == pytest.approx(36)
    with pytest.raises(InputError, match="'gold 2' is not known"):
        coefficient("gold 2")


def test_positions_move_to_a_cockpit_end_that_is_nearer_amidships():
    stations = limits("[flotation]\ncockpit_aft_m = 0.5\ncockpit_forward_m = 3.9").stations_m
    assert stations == pytest.approx({"aft": 6.4 / 3, "forward": 3.9})


@pytest.mark.parametrize(
    ("name", "stricter", "looser"),
    [
        ("swamped_buoyancy_mass_kg", 200, 172),
        ("swamped_stability_mass_kg", 45, 41),
        ("engine_replacement_mass_kg", 160, 149),
        ("air_chambers_to_open", 2, 0),
        ("swamped_heel_limit_deg", 30, 46),
        ("gunwale_above_water_percent", 75, 66),
        ("waiver_extra_mass_kg", 600, 456),
        ("enhanced_drop_kpa", 0.5, 1.1),
        ("basic_pressure_kpa", 1.5, 1.2),
    ],
)
def test_a_supplied_figure_may_only_be_stricter(name, stricter, looser):
    groups = figures_by_test(swamped_boat(OUTBOARD + supplied(**{name: stricter})))
    figure = next(figure for group in groups.values() for figure in group if figure.name == name)
    assert figure.value == stricter
    assert "supplied by the user: Our copy" in figure.text
    with pytest.raises(InputError, match="looser"):
        swamped_boat(OUTBOARD + supplied(**{name: looser}))


def test_a_missing_key_cannot_let_a_looser_figure_in():
    with pytest.raises(InputError, match="metal of the test weights"):
        swamped_boat(supplied(swamped_buoyancy_mass_kg=1), weights=None)
    with pytest.raises(InputError, match="does not give her engine"):
        swamped_boat(supplied(engine_replacement_mass_kg=1))


@pytest.mark.parametrize("edition", [SMALL, {"standard": "ISO 12217-1:2002+A1:2009"}])
def test_older_editions_borrow_no_table(edition):
    found = limits(**edition, weights="brass", crew_limit=5)
    assert found.stability.figure.value == pytest.approx(34.14)  # a published worksheet's case
    for figure in (found.engine, found.chambers, found.buoyancy.figure, found.extra.figure):
        assert figure.value is None
        assert f"[supplied.{figure.name}]" in figure.text


def test_which_swampings_a_small_boat_takes():
    assert limits(**SMALL | {"hull_length_m": 4.79}).phases == (
        "stability",
        "buoyancy",
        "one-person",
    )
    assert limits(**SMALL | {"hull_length_m": 4.8}).phases == ("stability", "buoyancy")
    assert limits(**SMALL | {"hull_length_m": 5, "option": 6}).phases == ("buoyancy",)


def test_a_nine_key_boat_is_told_what_to_add():
    found = limits_for(boat(option=4))
    assert found.stability.figure.text.endswith("the metal of the test weights (weights)")
    assert found.chambers.text.endswith("her air tanks (air_tanks)")


def test_the_limits_command(tmp_path):
    path = tmp_path / "boat.toml"
    path.write_text(boat_toml(OUTBOARD, **KEYS | {"air_tanks": 5}))
    figures = json.loads(heelrig("limits", path, "--json").stdout)
    assert figures["heel_limit_deg"] == pytest.approx(11.5 + 17.6**3 / 520)
    assert (figures["freeboard_margin_m"], figures["max_test_mass_kg"]) == (0.1, 588)
    assert figures["swamped_stability_mass_kg"] == pytest.approx(41.436)
    assert figures["swamped_buoyancy_mass_kg"] == pytest.approx(172.65)
    assert figures["engine_replacement_mass_kg"] == 149.6
    assert repr(figures["air_chambers_to_open"]) == "2"


def test_the_share_of_a_rectangular_gunwale():
    box = [(0, 0, 0.5), (0, 1, 0.5), (6, 1, 0.5), (6, 0, 0.5)]
    assert gunwale.length_m(box) == 16
    assert gunwale.above_water_m(box, 0, 0, 0.01) == 16
    assert gunwale.above_water_m(box, 0, 0, 0) == 0
    assert gunwale.above_water_m(box, 0, 30, -1) == pytest.approx(2 + 4 + 4)  # bow up
    assert gunwale.above_water_m(box, 0, -30, 1) == pytest.approx(2 + 2 + 2)
    assert gunwale.above_water_m(box, 30, 0, 0.25) == pytest.approx(6 + 1.5 + 1.5)


@pytest.mark.parametrize(
    "outline",
    ["[[0,1,0.5],[6.4,0,0.5]]", "[[0,0,0.5],[3,1100,0.5],[6.4,0,0.5]]", "[[0,0,0.5],[6.4,0,0.5]]"],
)
def test_an_impossible_outline_is_refused(outline):
    with pytest.raises(InputError, match=r"flotation\.gunwale"):
        swamped_boat(f"[flotation]\ngunwale = {outline}")


def test_a_denial_of_the_enhanced_test_spares_no_chamber():
    with pytest.raises(InputError, match="enhanced_test: 'not done' declares nothing"):
        limits(OUTBOARD + '[flotation]\nenhanced_test = "not done"')

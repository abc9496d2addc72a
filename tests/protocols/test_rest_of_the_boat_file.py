"""What the boat file says for one purpose must be heard by every test that it bears on."""

import pytest

from tests.protocols.test_figures_wrong_throughout import assert_scored
from tests.protocols.test_wrong_passes import (
    FLOTATION,
    NO_MAXIMUM,
    OFFSET,
    SLOW_COCKPIT,
    end,
    example,
    files,
    swap,
    top,
)

__all__ = ["files"]

NO_ENGINE = swap('"outboard"', '"none"')


@pytest.mark.parametrize(
    ("boat", "stand_in_kg", "query"),
    [
        (NO_ENGINE, 0, "engine-and-power"),
        (swap("44.7", "0"), 12, "engine-and-power"),
        ([NO_ENGINE, swap("44.7", "0")], 0, None),
        (swap("44.7", "1.5"), 12, None),
    ],
)
def test_she_is_swamped_with_the_engine_that_she_is_rated_for(files, boat, stand_in_kg, query):
    # F.2 c) and j). Table F.1 has 11.7 kg for its first row, and no chamber opens up to 3 kW.
    sheet = [swap(",150$", f",{stand_in_kg}"), swap("^preparation,chambers.*", "")]
    assert_scored(files(*FLOTATION, boat=boat, flotation=sheet), query)


@pytest.mark.parametrize(("kind", "query"), [("none", "engine-and-power"), ("outboard", None)])
def test_a_capsize_test_does_not_hide_her_engine(files, kind, query):
    boat = [
        example("sailing-dinghy.toml"),
        swap("option = 9", "option = 7"),
        end(f'[engine]\nkind = "{kind}"\npower_kw = 15'),
    ]
    assert_scored(files("sheets", "capsize-recovery.csv", boat=boat), query)


@pytest.mark.parametrize(
    ("item", "query"),
    [
        ("cargo_and_extras_kg", "stores-differ"),
        ("liferafts_and_tenders_kg", "stores-differ"),
        ("provisions_kg", "stores-differ"),
        ("fuel_kg", None),
    ],
)
def test_stores_and_equipment_are_more_than_her_stores(files, item, query):
    # F.2 a), 3.4.4. She is swamped with a quarter of 60 kg.
    load = end(f"[load]\nstores_kg = 60\n{item} = 70")
    assert_scored(files(*FLOTATION, boat=load), query)


@pytest.mark.parametrize(
    ("breadth_m", "tested_kg", "query"),
    [(1.4, 1170, "tested-with-full-tanks"), (1.4, 1117, None), (0.7, 1170, None)],
)
def test_a_wide_tank_is_three_quarters_full_at_most(files, breadth_m, tested_kg, query):
    # B.3.1.3. Wide is over 0.805 m. She is 1170 kg with her tank 95 % full, and 1117 kg at 75 %.
    boat = [
        swap("1450", "1620"),
        top(f"loaded_mass_kg = {tested_kg}"),
        end(f'[load]\nfuel_kg = 250\n[[tank]]\nname = "Fuel"\nbreadth_m = {breadth_m}'),
    ]
    assert_scored(files(*OFFSET, boat=boat), query)


@pytest.mark.parametrize(("tested_kg", "query"), [(935, "tested-light"), (1260, None)])
def test_a_load_that_is_listed_in_part_is_aboard(files, tested_kg, query):
    # B.3.1.3. With her cargo and half of her fuel she weighs 1260 kg.
    load = end("[load]\nfuel_kg = 200\ncargo_and_extras_kg = 300")
    boat = [NO_MAXIMUM, top(f"loaded_mass_kg = {tested_kg}"), load]
    assert_scored(files(*OFFSET, boat=boat), query)


@pytest.mark.parametrize(
    ("keys", "query"),
    [
        (SLOW_COCKPIT + "flooding_angle_deg = 11", "flood-point-loaded_arrival"),
        (SLOW_COCKPIT + "flooding_angle_deg = 33", None),
        (SLOW_COCKPIT.replace("false", "true") + "flooding_angle_deg = 11", None),
        ("large_openings_angle_deg = 11", "flood-point-loaded_arrival"),
        ("large_openings_angle_deg = 40", None),
    ],
)
def test_the_wind_limit_follows_the_first_thing_to_flood(files, keys, query):
    # 6.4.3. She heels 9.1°, and 70 % of 11° is 7.7°. Her vent goes under at 33°.
    vent = 'flood_points = [{name = "Vent", height_m = 0.72, offset_m = 1.1}]'
    boat = [example("cruiser.toml"), end(f"{vent}\n{keys}")]
    paths = files("sheets", "wind-heel.csv", boat=boat, wind_heel=swap("0.72,1.1", ","))
    assert_scored(paths, query)

"""Requirements of the text that an odd but honest boat, or an honest method, could slip past.

Each case is an example that passes, with one change. Its honest relative must still pass.
"""

import pytest

import heelrig
from daq.inputs.toml_files import read_boat
from daq.scoring import score_files
from protocols.flotation.limits import limits_for
from tests.protocols.test_figures_wrong_throughout import assert_scored
from tests.protocols.test_wrong_passes import (
    HEIGHTS,
    OFFSET,
    column,
    end,
    example,
    files,
    swap,
    top,
    whole,
)

__all__ = ["files"]

PART_1_2009 = top('standard = "ISO 12217-1:2002+A1:2009"')
PART_3_2009 = [top('standard = "ISO 12217-3:2002+A1:2009"'), swap("option = 4", "option = 1")]
AREA = '[[crew_area]]\nname = "{}"\naft_m = {}\nforward_m = {}\nedge_m = {}\nheight_m = 0.4\n'
STATEMENTS = "".join(f",,,,,{each},yes\n" for each in ("loaded", "trim", "calm", "all-openings"))


def heights(*rows):
    head = "opening,height_m,station_m,at_outboard,crew_mass_kg,statement,met\n"
    return whole(head + "".join(f"{row},,,,\n" for row in rows) + ",,,,456,,\n" + STATEMENTS)


@pytest.mark.parametrize("test", [OFFSET, HEIGHTS])
@pytest.mark.parametrize(("mass_kg", "query"), [(110, "light-outboard"), (162, None)])
def test_an_outboard_weighs_what_table_f1_allows_for_her_power(files, test, mass_kg, query):
    engine = swap("power_kw = 44.7", f"power_kw = 44.7\nmass_kg = {mass_kg}")
    assert_scored(files(*test, boat=engine), query)


@pytest.mark.parametrize("test", [OFFSET, HEIGHTS])
def test_a_result_names_the_outboard_that_it_rests_on(files, test):
    (result,) = heelrig.score(*files(*test)).results
    assert any("182.2 kg" in note for note in result.notes)  # 161.7 + 20.5


@pytest.mark.parametrize(("length_m", "query"), [(6.0, "part-1-from-6-m"), (5.99, None)])
def test_part_3_is_for_a_hull_under_6_m(files, length_m, query):
    length = swap("hull_length_m = 6.4", f"hull_length_m = {length_m}")
    assert_scored(files(*OFFSET, boat=[*PART_3_2009, length]), query)


@pytest.mark.parametrize(
    ("edition", "query"), [([PART_1_2009], "area-may-not-be-barred"), ([], None)]
)
def test_part_1_of_2009_counts_all_the_inside_of_an_open_boat(files, edition, query):
    areas = AREA.format("well", 0.3, 4.5, 1.05) + AREA.format("bow", 4.5, 6, 1) + "max_persons = 0"
    assert_scored(files(*OFFSET, boat=[*edition, end(areas)]), query)


@pytest.mark.parametrize(("edition", "query"), [([PART_1_2009], "narrow-crew-area"), ([], None)])
def test_the_inside_of_an_open_boat_is_wider_than_her_sole(files, edition, query):
    boat = [*edition, end(AREA.format("sole", 0.3, 5, 0.72))]
    levers = swap(r",0\.[89]\d?,", ",0.52,")
    assert_scored(files(*OFFSET, boat=boat, offset_load=levers), query)


@pytest.mark.parametrize(
    ("forward", "query"),
    [("Gunwale at the stem,0.50,6.3", "bow-begins-lower"), ("Gunwale forward,0.50,4.3", None)],
)
def test_the_bow_height_holds_from_where_the_forward_third_begins(files, forward, query):
    """In category D, option 6 asks 0.4 m by either method, and 0.46 m from 4.27 m forward."""
    rows = heights("Transom,0.42,0", "Gunwale amidships,0.41,3.2", forward)
    boat = [swap("option = 4", "option = 6"), swap('"C"', '"D"')]
    assert_scored(files(*HEIGHTS, boat=boat, downflooding=rows), query)


def decked(length_m, beam_m, mass_kg, more):
    return whole(
        f'name = "Decked"\ncategory = "C"\noption = 2\ndecking = "fully-enclosed"\n'
        f"crew_limit = 6\nhull_length_m = {length_m}\nhull_beam_m = {beam_m}\n"
        f"light_craft_mass_kg = {mass_kg - 1000}\n{more}"
    )


@pytest.mark.parametrize(("beam_m", "verdict"), [(4.4, "incomplete"), (2.0, "fail")])
def test_a_catamarans_waterline_beam_is_that_of_her_hulls(files, beam_m, verdict):
    """Annex A asks 0.45 m with the beam overall, and 0.75 m with that of the two hulls."""
    loaded = f"[condition.maximum_load]\nmass_kg = 6000\nwaterline_beam_m = {beam_m}"
    boat = decked(10, 4.6, 6000, f'hull_form = "catamaran"\n{loaded}')
    rows = [heights("Vent,0.50,4"), column("recess", "none", [1])]
    assert heelrig.score(*files(*HEIGHTS, boat=boat, downflooding=rows)).verdict == verdict


@pytest.mark.parametrize(("filed_m3", "query"), [(3.0, "recess-volume-differs"), (0.3, None)])
def test_the_recess_of_annex_a_is_the_one_in_her_file(files, filed_m3, query):
    """F3 is 0.8 for 0.3 m³ and 1.02 for 3 m³, which asks 0.46 m and 0.59 m."""
    tables = (
        'hull_form = "monohull"\n[condition.maximum_load]\nmass_kg = 6000\n'
        'freeboard_amidships_m = 1\n[[recess]]\nname = "Well"\naft_m = 0\nforward_m = 3\n'
        f"breadth_m = 2\nquick_draining = false\nvolume_m3 = {filed_m3}\nleast_freeboard_m = 0.5"
    )
    rows = [
        heights("Well coaming,0.50,1"),
        column("recess", "other", [1]),
        column("recess_volume_m3", "0.3", [1]),
    ]
    assert_scored(files(*HEIGHTS, boat=decked(10, 3, 6000, tables), downflooding=rows), query)


@pytest.mark.parametrize("condition", ["loaded_arrival", "maximum_load"])
@pytest.mark.parametrize(("freeboard_m", "query"), [(0.17, "floods-at-her-gunwale"), (0.6, None)])
def test_an_open_boat_floods_at_her_gunwale_in_the_wind(files, condition, freeboard_m, query):
    windage = "waterline_length_m = 5.6\nwindage_area_m2 = 7\ndraught_m = 0.3"
    boat = [
        swap(r"waterline_length_m.*\nwindage.*", windage),
        swap("mass_kg = 1385", f"mass_kg = 1385\n{windage}"),
        swap(rf"\[condition.{condition}\]", rf"\g<0>\nfreeboard_amidships_m = {freeboard_m}"),
    ]
    sheet = [example("wind-heel.csv"), swap(r",8\.8", ",9.8"), swap(r",9\.1", ",10.1")]
    assert_scored(files("open-boat", "wind-heel.csv", boat=boat, wind_heel=sheet), query)


def supplied(extra_kg):
    masses = {"swamped_buoyancy_mass_kg": 173, "waiver_extra_mass_kg": extra_kg}
    return end(
        "\n".join(f'[supplied.{n}]\nvalue = {kg}\nsource = "My copy"' for n, kg in masses.items())
    )


def test_the_load_that_waives_the_heights_in_2002_is_a_third_over_her_own(files):
    """Her load is 1450 - 860 = 590 kg, so 787 kg must be aboard."""
    (path,) = files("open-boat", boat=[PART_1_2009, supplied(620)])
    assert limits_for(read_boat(path)).dry_kg("extra-load", "steel") == pytest.approx(793)
    for extra_kg, doubts in ((620, 0), (197, 1)):
        paths = files("open-boat", "flotation.csv", boat=[PART_1_2009, supplied(extra_kg)])
        (result,) = score_files(paths[0], paths[1:]).results
        assert sum("needs 787 kg" in query.text for query in result.open_queries) == doubts


def test_the_weight_hangs_at_the_end_of_a_cockpit_that_her_file_lists(files):
    cockpit = '[[recess]]\nname = "Cockpit"\naft_m = 0.4\nforward_m = 3.5\nbreadth_m = 2'
    (path,) = files("open-boat", boat=end(cockpit))
    assert limits_for(read_boat(path)).stations_m == pytest.approx({"aft": 6.4 / 3, "forward": 3.5})

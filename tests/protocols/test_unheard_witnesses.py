"""What a sheet or the boat file says against a pass must be heard, wherever it stands.

Each case is an example that passes, with one change. Its honest relative must still pass.
"""

import pytest
from openpyxl import Workbook

import heelrig
from protocols.declarations import explains
from protocols.errors import InputError
from tests.protocols.test_figures_wrong_throughout import assert_scored
from tests.protocols.test_wrong_passes import (
    FLOTATION,
    HEIGHTS,
    OFFSET,
    OPEN_D,
    PORT_ONLY,
    column,
    end,
    example,
    files,
    open_queries,
    swap,
    top,
    whole,
)

__all__ = ["files"]

ONE_SIDE = top('one_side_only = true\none_side_reason = "Her seats reach further out there"')
COCKPIT = '[[recess]]\nname = "Cockpit"\naft_m = 0\nforward_m = 4\nbreadth_m = {}\n'
LOADED = "crew_mass_kg,statement,met\n456\n,loaded,yes\n,trim,yes\n,calm,yes\n,all-openings,yes"


def rows(*lines):
    return lambda text: "\n".join([text.rstrip(), *lines])


def heights(columns, *openings):
    head, *statements = LOADED.splitlines()
    lines = [f"{head},opening,height_m,station_m,{columns}", *statements]
    return whole("\n".join([*lines, *(f",,,{opening}" for opening in openings)]))


def scored(paths):
    return heelrig.score(*paths).results[0]


# Offset load


@pytest.mark.parametrize(
    ("at_rest", "heel", "query"),
    [("-1.5", "20.0", "wrong-side"), ("1.5", "20.0", None), ("-1.5", "16.8", None)],
)
def test_the_side_that_she_lists_away_from_is_not_the_worse(files, at_rest, heel, query):
    # Her limit is 21.98°, and the other side would have twice her list more.
    list_deg, per_kg = float(at_rest), (float(heel) - float(at_rest)) / 588
    lines = [
        f"heel,port,{kg},0.85,{list_deg + per_kg * kg:.1f},{0.75 - kg / 1400:.3f}"
        for kg in (0, 85, 170, 255, 340, 425, 510, 588)
    ]
    head = "phase,side,total_mass_kg,lever_m,heel_deg,freeboard_m"
    for kept in (lines, lines[1:]):  # her steps show the list, even with no row at rest
        sheet = whole("\n".join([head, *kept, "freeboard,port,588,0.8,,0.31"]))
        assert_scored(files(*OFFSET, boat=ONE_SIDE, offset_load=sheet), query)


@pytest.mark.parametrize(
    ("point", "verdict"), [("gunwale", "pass"), ("transom scupper", "fail"), ("Lüftung", "fail")]
)
def test_only_a_point_in_plain_view_earns_85_kg(files, point, verdict):
    edits = [
        swap(r"^\w+,\w+,588.*\n", ""),
        swap(r"(\d+),([\d.]+),([\d.]+),0\.(\d+)$", lambda m: f"{m[1]},{m[2]},{m[3]},{fall(m[1])}"),
        rows("freeboard,port,510,0.8,,0.104", "freeboard,starboard,510,0.8,,0.104"),
        column("measured_to", point),
    ]

    def fall(kg):
        return f"{0.105 + (510 - int(kg)) / 1400:.3f}"

    assert scored(files(*OFFSET, offset_load=edits)).verdict == verdict


@pytest.mark.parametrize(
    ("stated", "query"),
    [
        ("[offset_load]\ncrew_beam_m = 2.2", "narrow-crew-area"),
        (COCKPIT.format(2.1), "narrow-crew-area"),
        (COCKPIT.format(1.5), None),
    ],
)
def test_the_crew_area_takes_in_her_cockpit(files, stated, query):
    area = '[[crew_area]]\nname = "seats"\naft_m = 0.6\nforward_m = 5\nedge_m = 0.8\nheight_m = 1'
    levers = swap(r"^(\w+,\w+,\d+),[\d.]+", r"\1,0.6")
    assert_scored(files(*OFFSET, boat=end(f"{area}\n{stated}"), offset_load=levers), query)


def test_a_total_moment_must_follow_from_its_lever(files):
    def sheet(lever_m):
        lines = [f"port,85,{lever_m},{76.5 * n},{2.7 * n:.1f}" for n in (1, 2, 3)]
        return whole("\n".join(["side,mass_kg,lever_m,total_moment_kgm,heel_deg", *lines]))

    assert scored(files(*OFFSET, offset_load=sheet(0.9))).crew_limit == 2
    with pytest.raises(InputError, match="total moment"):
        scored(files(*OFFSET, offset_load=sheet(0.4)))


@pytest.mark.parametrize(
    ("transom", "query"),
    [
        ("Transom,0.27,0,yes,,,,", "low-point-left-out"),
        ("Transom,0.36,0,yes,,,,", None),  # too high for the margin to be in doubt
        ("Transom,0.36,0,yes,,,,\nHole A,0.62,3,,,,,900", "hidden-opening-measured"),
    ],
)
def test_what_the_height_sheet_found_was_watched(files, transom, query):
    edits = [column("area_mm2", ""), swap("^Transom.*", transom)]
    result = scored(files(*OFFSET, "downflooding.csv", downflooding=edits))
    assert open_queries([result]) == ({query} if query else set())


@pytest.mark.parametrize("freeboard", ["0.192", "0.08"])
def test_a_heel_breach_in_step_i_leaves_what_that_side_held(files, freeboard):
    edit = swap("^freeboard,port,588.*", f"freeboard,port,588,0.8,22.5,{freeboard}")
    result = scored(files(*OFFSET, offset_load=edit))
    assert (result.verdict, result.crew_limit) == ("fail", 510 // 98)
    assert result.crew_limit_is_upper_bound
    assert result.summary.startswith("At most 5 persons")


def test_weight_that_came_off_tells_of_a_heel_that_was_miswritten(files):
    edits = [swap("0.8,16.2", "0.8,18.3"), rows("freeboard,port,510,0.8,15,0.25")]
    assert_scored(files(*OFFSET, offset_load=edits), "misfit")


@pytest.mark.parametrize(
    ("reason", "closes"),
    [
        ("She capsized", False),
        ("gust, then the boat sank", False),
        ("The tender alongside capsized, not her", True),
        ("She never capsized: the level slid", True),
    ],
)
def test_a_loss_is_no_reason(reason, closes):
    assert explains(reason) is closes


# Flotation and air tanks


@pytest.mark.parametrize(("mass", "query"), [("550", "heavy-test-weight"), ("55", None)])
def test_a_weight_on_a_seat_is_held_to_its_moment(files, mass, query):
    edits = [swap("port-aft,41.5", f"port-aft,{mass}"), column("lever_m", "0.9", [9])]
    assert_scored(files(*FLOTATION, flotation=edits), query)


def test_a_supplied_mass_is_still_ballast(files):
    supplied = end('[supplied.swamped_stores_mass_kg]\nvalue = 150\nsource = "Our practice"')
    paths = files(*FLOTATION, boat=supplied, flotation=swap("yes,,,15$", "yes,,,150"))
    assert_scored(paths, "stores-are-ballast")


def test_a_swamping_that_is_marked_not_done_is_refused(files):
    with pytest.raises(InputError, match="not done"):
        scored(files(*FLOTATION, flotation=swap("^buoyancy,,", "buoyancy,,no")))


def test_chambers_that_are_not_ticked_were_not_opened(files):
    edit = swap("chambers,yes,1", "chambers,no,1\npreparation,enhanced,yes")
    assert_scored(files(*FLOTATION, "air-tank.csv", flotation=edit), "chambers-left-shut")


@pytest.mark.parametrize(("end_kpa", "query"), [("0.35", "drop-left-out"), ("1.2", None)])
def test_a_late_basic_test_is_heard_beside_an_enhanced_pass(files, end_kpa, query):
    edit = rows(f"air-tank,bow,basic,1.3,{end_kpa},40")
    assert_scored(files("open-boat", "air-tank.csv", air_tank=edit), query)


# Downflooding height

HEAVY = swap("mass_kg = 1450", "mass_kg = 4000")  # Annex A then asks 0.357 m, times F1, F2 and F3


@pytest.mark.parametrize(
    ("openings", "verdict"),
    [
        (["Gunwale aft,0.31,1,,5000,none,"], "fail"),  # an edge has no small area
        (["Vent,0.31,1,5000,5000,none,", "Transom,0.29,0,,,none,yes"], "fail"),
        (["Vent,0.31,1,5000,5000,none,", "Transom,0.4,0,,,none,yes"], "pass"),
    ],
)
def test_an_edge_below_a_vent_is_part_of_its_combined_area(files, openings, verdict):
    bow = "Gunwale forward,0.5,4.4,,,none"
    sheet = heights("area_mm2,combined_area_mm2,recess,at_outboard", *openings, bow)
    result = scored(files(*HEIGHTS, boat=HEAVY, downflooding=sheet))
    assert result.verdict == verdict


@pytest.mark.parametrize(("recesses", "query"), [("recess = []", "opening-misplaced"), ("", None)])
def test_a_quick_draining_recess_must_be_one_that_she_has(files, recesses, query):
    sheet = heights("recess", "Hatch,0.4,1,quick-draining", "Gunwale forward,0.71,4.4,none")
    assert_scored(files(*HEIGHTS, boat=top(recesses), downflooding=sheet), query)


@pytest.mark.parametrize(
    ("edits", "query"),
    [
        ([swap("^Gunwale.*", ""), rows(",,,,,closed-bow,yes")], "open-bow"),
        ([swap("0.58", "0.34"), swap("Gunwale forward,0.71", "Locker vent,0.5")], "open-bow"),
        ([swap("Gunwale forward,0.71", "Locker vent,0.5")], None),
    ],
)
def test_an_open_boats_gunwale_is_measured_forward(files, edits, query):
    assert_scored(files(*HEIGHTS, downflooding=edits), query)


@pytest.mark.parametrize(("opening", "query"), [("Topside vent", "not-dry-at-90"), ("Hatch", None)])
def test_a_boat_with_a_measured_opening_in_her_side_is_not_dry_at_90(files, opening, query):
    boat = top('dry_at_90 = true\ndry_at_90_deg = "Report 12"')
    sheet = whole(f"opening,height_m,station_m\n{opening},0.2,2")
    assert_scored(files(*HEIGHTS, boat=boat, downflooding=sheet), query)


@pytest.mark.parametrize(
    ("line", "verdict"),
    [
        ("", "pass"),
        (",,,Transom,0.25,0,yes", "incomplete"),
        (",,,,,,,0.04", "fail"),
    ],
)
def test_a_no_to_the_outboard_does_not_drop_what_tells_of_one(files, line, verdict):
    openings = "Gunwale aft,0.4,1", "Gunwale forward,0.5,4"
    sheet = [heights("at_outboard,starting_height_m", *openings), rows(",outboard,no", line)]
    sheet.append(swap("^456", "300"))
    paths = files(*HEIGHTS, boat=example("dinghy.toml"), downflooding=sheet)
    assert scored(paths).verdict == verdict


# Sailing, inclining and weighing

PULLS = "dinghy", "wind-stiffness.csv"


@pytest.mark.parametrize(("heel", "query"), [("27", "dry-past-flooding"), ("16", None)])
def test_she_is_not_dry_far_beyond_the_pull_after_which_she_was_lost(files, heel, query):
    edits = [
        example("wind-stiffness.csv"),
        swap("^port,22,4.2,27", f"port,,,,lost\nport,{18 if heel == '16' else 22},4.2,{heel}"),
    ]
    result = scored(files(*PULLS, boat=example("sailing-dinghy.toml"), wind_stiffness=edits))
    assert ("dry-past-flooding" in open_queries([result])) is bool(query)


@pytest.mark.parametrize(("angle", "query"), [(20, "dry-past-flooding"), (30, None)])
def test_a_pull_is_held_against_her_conditions_flooding_angle(files, angle, query):
    condition = end(f"[condition.minimum_operating]\ndownflooding_angle_deg = {angle}")
    boat = [example("sailing-dinghy.toml"), condition]
    assert_scored(files(*PULLS, boat=boat, wind_stiffness=example("wind-stiffness.csv")), query)


@pytest.mark.parametrize(("heel", "query"), [(20, "inclined-far"), (3, None)])
def test_an_inclining_far_from_upright_gives_no_gm(files, heel, query):
    lines = [f"{20 * heel * n},{heel * n},1000" for n in (0, 1, 0, -1, 0, 1, 0, -1, 0)]
    sheet = whole("\n".join(["moment_kgm,heel_deg,displacement_kg", *lines]))
    assert_scored(files("open-boat", "inclining.csv", inclining=sheet), query)


@pytest.mark.parametrize(("gross", "query"), [(795, "weighed-mass"), (815, None)])
def test_a_weighing_under_800_kg_calls_for_the_gunwale_load(files, gross, query):
    boat = [example("dinghy.toml"), swap("= 380", "= 805")]
    head = "counts_as,item,gross_kg,tare_kg,supports,hangs_free,corrections_listed"
    sheet = whole(f"{head}\nsupport,Hook,{gross},0,1,yes,yes")
    assert_scored(files("open-boat", "weighing.csv", boat=boat, weighing=sheet), query)


# The reader of sheets


@pytest.mark.parametrize(
    "edit",
    [
        top("Tern 6.4: she capsized at the end"),
        rows("Signed: JS. She capsized afterwards"),
        [column("note", ""), rows("Total,,,,,,she capsized")],
    ],
)
def test_a_loss_in_a_title_or_a_footer_is_refused(files, edit):
    with pytest.raises(InputError, match="capsized"):
        scored(files(*OFFSET, offset_load=edit))


def test_a_reading_with_its_units_is_no_signature(files):
    edits = [
        swap("^(?=.)", ","),
        swap("^,phase", "note,phase"),
        rows("Surveyor: watched this one,heel,port,550 kg,0.82 m,23°,0.25 m"),
    ]
    assert scored(files(*OFFSET, offset_load=edits)).verdict == "fail"


def test_a_cross_is_a_no(files):
    paths = files(*OFFSET, offset_load=column("drained", "✗", [7]))
    assert_scored(paths, "did-not-drain")


@pytest.mark.parametrize(
    ("edits", "refusal"),
    [
        ([swap("drain,yes", "drain,x")], "tick or a cross"),
        ([swap("drain,yes", "drain,x"), swap("yes", "✓")], "tick or a cross"),
        ([swap("drain,yes", "drain,yes?")], "doubt"),
        ([swap("yes", "x")], None),
    ],
)
def test_a_mark_that_may_mean_no_is_not_taken_for_yes(files, edits, refusal):
    paths = files("open-boat", "air-tank.csv", air_tank=edits)
    if refusal:
        with pytest.raises(InputError, match=refusal):
            scored(paths)
    else:
        assert_scored(paths, None)


def test_a_second_worksheet_with_fewer_columns_is_not_left_unread(files):
    edits = [PORT_ONLY, *(column(name, "") for name in ("event", "ended", "note"))]
    boat, sheet = files(*OFFSET, boat=ONE_SIDE, offset_load=edits)
    book = Workbook()
    for line in sheet.read_text().splitlines():
        book.active.append(line.split(","))
    other = book.create_sheet("Starboard")
    other.append(["side", "total_mass_kg", "lever_m", "heel_deg"])
    other.append(["starboard", 255, 0.9, 25])
    book.save(sheet.with_suffix(".xlsx"))
    with pytest.raises(InputError, match="both hold rows"):
        scored([boat, sheet.with_suffix(".xlsx")])


def test_a_pass_quotes_every_remark(files):
    edits = [column("note", "an der Leine gehalten", [6, 7]), swap(r"2\.8,0\.589,", r"\g<0>set 1")]
    result = scored(files(*OFFSET, offset_load=edits))
    assert result.verdict == "pass"
    quoted = [note for note in result.notes if "remark" in note.lower()]
    assert quoted == ['Read this remark, at steps 6 and 7: "an der Leine gehalten"']


@pytest.mark.parametrize(
    ("words", "query"), [("kentert fast", None), ("aground", "support-in-remark-1")]
)
def test_remarks_under_an_unknown_heading_are_heard(files, words, query):
    paths = files(*OFFSET, offset_load=column("Bemerkung", words, [7]))
    assert_scored(paths, query)
    assert any(f'Bemerkung: "{words}"' in note for note in scored(paths).notes)


@pytest.mark.parametrize(("aft", "query"), [("", "freeboard-left-out"), ("0.15", None)])
def test_a_blank_does_not_leave_the_greater_of_two_freeboards(files, aft, query):
    edits = [
        swap("freeboard_m", "freeboard_forward_m,freeboard_aft_m"),
        swap(r"^(heel.*),(0\.\d+)$", r"\1,\2,\2"),
        swap("^(freeboard,.*)$", rf"\1,{aft}"),
    ]
    assert_scored(files(*OFFSET, offset_load=edits), query)


# Honest work that a simpler model of her would query


def one_side(*steps):
    lines = (f"port,{85 * n},{lever_m},{heel}" for n, (lever_m, heel) in enumerate(steps, start=1))
    return whole("\n".join(["side,total_mass_kg,lever_m,heel_deg", *lines]))


@pytest.mark.parametrize(
    ("steps", "is_queried"),
    [
        ([(0.9, 7), (0.9, 14), (0.9, 21), (0.7, 19)], False),  # the last set on the centreline
        ([(0.9, 7), (0.9, 14), (0.9, 21), (0.9, 19)], True),
        ([(0.9, 15), (0.9, 31), (0.9, 48)], False),
        ([(0.9, 48)], True),
    ],
)
def test_a_heel_is_believed_where_the_weights_account_for_it(files, steps, is_queried):
    result = scored(files(*OFFSET, boat=OPEN_D, offset_load=one_side(*steps)))
    assert ("misfit" in open_queries([result])) is is_queried

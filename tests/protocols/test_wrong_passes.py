"""Inputs that a hurried or hopeful user could give, and that must not pass.

Each is an example that passes, with one change. Its honest relative must still pass.
"""

import re
import shutil
from math import radians, sin

import pytest

import heelrig
from daq.inputs.toml_files import read_boat
from daq.recording.reader import Recording
from daq.scoring import score_files
from protocols.declarations import FLOODING, UPSET, claimed, explains, loss_in
from protocols.procedure.journal import Answer, Correction
from protocols.retesting import doubts_of_correction
from tests import released
from tests.support import ROOT

OFFSET = "open-boat", "offset-load.csv"
FLOTATION = "open-boat", "flotation.csv"
HEIGHTS = "open-boat", "downflooding.csv"
CRUISER = "cruiser", "downflooding.csv"
COCKPIT = '[[recess]]\nname = "Cockpit"\naft_m = 0\nforward_m = {}\nbreadth_m = 2\n'
SLOW_COCKPIT = COCKPIT.format(6) + "quick_draining = false\n"


def top(keys):
    return lambda text: f"{keys}\n{text}"


def end(tables):
    return lambda text: f"{text}\n{tables}\n"


def whole(new):
    return lambda _: new


def swap(pattern, new):
    def swapped(text):
        assert re.search(pattern, text, re.MULTILINE), pattern
        return re.sub(pattern, new, text, flags=re.MULTILINE)

    return swapped


def column(name, cell, rows=range(99)):
    def with_column(text):
        head, *lines = text.splitlines()
        for number, line in enumerate(lines, 1):
            padding = "," * (head.count(",") - line.count(","))
            head_of_line = f"{line}{padding},"
            lines[number - 1] = head_of_line + cell * (number in rows)
        return "\n".join([f"{head},{name}", *lines])

    return with_column


@pytest.fixture
def files(tmp_path):
    """The boat file and the named sheets of an example, with edits to `boat` or to a table."""

    def edited(folder, *sheets, **edits):
        shutil.copytree(ROOT / "examples" / folder, tmp_path, dirs_exist_ok=True)
        for name, changes in edits.items():
            path = tmp_path / ("boat.toml" if name == "boat" else f"{name.replace('_', '-')}.csv")
            text = path.read_text() if path.exists() else ""
            for change in changes if isinstance(changes, list) else [changes]:
                text = change(text)
            path.write_text(text)
        return [tmp_path / name for name in ("boat.toml", *sheets)]

    return edited


def open_queries(results):
    return {query.name for result in results for query in result.open_queries}


def declared(assessment):
    option = assessment.declared_category, assessment.declared_option
    return next(each for each in assessment.attempts if (each.category, each.option) == option)


def example(name):
    return whole((ROOT / "examples/sheets" / name).read_text())


OPEN_D = swap('category = "C"', 'category = "D"')  # which has no heel limit (6.2.3 a)
AREA = end(
    '[[crew_area]]\nname = "cockpit"\naft_m = 0.6\nforward_m = 5\nedge_m = 1.1\nheight_m = 1'
)
SHORT_LEVERS = swap(r"^(\w+,\w+,\d+),[\d.]+", r"\1,0.6")
PORT_ONLY = swap(r"^\w+,starboard.*", "")
A_METRE_MORE = swap(r",0(\.\d{3})$", r",1\1")
NO_MAXIMUM = swap("^mass_kg = 1450", "")


def opening(name):
    return {"boat": end(f'[[opening]]\nname = "{name}"\nstation_m = 1')}


def dry_at_90(words):
    return top(f'dry_at_90_deg = "{words}"')


QUERIED = {
    # B.3.3.3 e) 4), 6.3.4.2 of part 3, 6.4.3: a loss counts wherever it is written.
    "capsize in a note": (
        "loss-in-a-note",
        OFFSET,
        {"offset_load": column("note", "capsized", [7])},
    ),
    "loss as a side's end": (
        "loss-in-a-note",
        OFFSET,
        {"offset_load": column("ended", "Heel ran away", [7])},
    ),
    "swamping in a gunwale note": (
        "loss-in-a-note",
        ("sheets", "gunwale-load.csv"),
        {"boat": example("dinghy.toml"), "gunwale_load": column("note", "Swamped at last", [2])},
    ),
    "flooding in a wind note": (
        "loss-in-a-note",
        ("sheets", "wind-heel.csv"),
        {"boat": example("cruiser.toml"), "wind_heel": column("note", "Water came in", [2])},
    ),
    "vent as a side's end": (
        "hidden-opening-noted",
        OFFSET,
        {"offset_load": column("ended", "Water at the vent", [7])},
    ),
    # 6.1.2.1, B.3.3.3 e) 1): a waiver against its own evidence, or her file.
    "hard hull": ("waiver-without-evidence", OFFSET, {"boat": top('iso_6185_waiver = "GRP hull"')}),
    "dry, but floods": ("not-dry-at-90", HEIGHTS, {"boat": dry_at_90("Floods at the transom")}),
    "dry to less": ("not-dry-at-90", HEIGHTS, {"boat": dry_at_90("Dry to 70°")}),
    "dry, but her cockpit floods": (
        "not-dry-at-90",
        HEIGHTS,
        {"boat": [dry_at_90("Report 7"), end(f"{SLOW_COCKPIT}flooding_angle_deg = 25")]},
    ),
    "dry, but the wind test's opening": (
        "not-dry-at-90",
        ("sheets", "wind-heel.csv", "downflooding.csv"),
        {"boat": [example("cruiser.toml"), dry_at_90("Report 7")]},
    ),
    # B.3.3.3 a) and c): the place that heels her most.
    "short of her crew beam": (
        "short-lever",
        OFFSET,
        {"boat": end("[offset_load]\ncrew_beam_m = 2.24"), "offset_load": SHORT_LEVERS},
    ),
    "weights in the bilge": (
        "short-lever",
        OFFSET,
        {"boat": AREA, "offset_load": column("height_m", "-0.1")},
    ),
    "heel doubles in step i)": (
        "misfit",
        OFFSET,
        {"boat": OPEN_D, "offset_load": swap(r"588,0.8,1\d", "588,0.8,36")},
    ),
    "on her side at the only step": (
        "misfit",
        OFFSET,
        {
            "boat": [OPEN_D, top('iso_6185_waiver = "Certificate 12"')],
            "offset_load": whole(
                "side,total_mass_kg,lever_m,heel_deg\nport,588,0.9,80\nstarboard,588,0.9,80"
            ),
        },
    ),
    # B.3.1.4, B.3.1.6
    "one side of two alike": (
        "wrong-side",
        OFFSET,
        {"boat": top('one_side_reason = "She is symmetrical"'), "offset_load": PORT_ONLY},
    ),
    "higher heeled than her transom upright": (
        "lower-when-upright",
        (*OFFSET, "downflooding.csv"),
        {"offset_load": A_METRE_MORE},
    ),
    "higher heeled than her gunwale upright": (
        "lower-when-upright",
        OFFSET,
        {"boat": swap("1450", "1450\nfreeboard_amidships_m = 0.6"), "offset_load": A_METRE_MORE},
    ),
    # B.3.1.3: she is 860 kg empty, and 1000 kg at maximum load without her crew.
    "light, then overwritten": (
        "tested-light",
        OFFSET,
        {"boat": top("loaded_mass_kg = 860"), "offset_load": column("loaded_mass_kg", "1000")},
    ),
    "lighter than on arrival": (
        "tested-light",
        OFFSET,
        {"boat": [top("loaded_mass_kg = 900"), NO_MAXIMUM]},
    ),
    # F.2 a), F.4.3, Annex A
    "stores that she has no room for": (
        "stores-differ",
        FLOTATION,
        {
            "boat": swap("stores_mass_kg = 60", "stores_mass_kg = 600"),
            "flotation": swap("stores,yes,,,15", "stores,yes,,,150"),
        },
    ),
    "level, on her side a minute before": (
        "not-level",
        FLOTATION,
        {"flotation": [swap("1.0,3.0", ","), column("earlier_heel_deg", "60", [13])]},
    ),
    "quick-draining in a slow cockpit": (
        "opening-misplaced",
        HEIGHTS,
        {"boat": end(SLOW_COCKPIT), "downflooding": column("recess", "quick-draining", [6])},
    ),
}


@pytest.mark.parametrize("name", QUERIED)
def test_a_sheet_does_not_pass(files, name):
    query, given, edits = QUERIED[name]
    card = heelrig.score(*files(*given, **edits))
    assert (card.verdict, query in open_queries(card.results)) == ("incomplete", True)


HONEST = {
    "no loss": (OFFSET, {"offset_load": column("note", "Never swamped; nor capsized")}),
    "swamped on purpose": (FLOTATION, {"flotation": column("note", "Swamped in a minute")}),
    "an inflatable": (OFFSET, {"boat": top('iso_6185_waiver = "RIB, with five tubes"')}),
    "dry": (HEIGHTS, {"boat": dry_at_90("Capsized to 90° at 12 °C, and no water came in")}),
    "weights on the seats": (OFFSET, {"boat": AREA, "offset_load": column("height_m", "0.95")}),
    "within her crew beam": (OFFSET, {"boat": end("[offset_load]\ncrew_beam_m = 2.24")}),
    "loaded": (OFFSET, {"boat": [top("loaded_mass_kg = 990"), NO_MAXIMUM]}),
    "the worse side": (
        OFFSET,
        {"boat": top('one_side_reason = "Asymmetrical seats"'), "offset_load": PORT_ONLY},
    ),
    "an obvious opening": (OFFSET, opening("Transom")),
}


@pytest.mark.parametrize("name", HONEST)
def test_an_honest_relative_passes(files, name):
    given, edits = HONEST[name]
    assert heelrig.score(*files(*given, **edits)).verdict == "pass"


@pytest.mark.parametrize("name", ["Bilge pump skin fitting", "Hull window", "Hole in the transom"])
def test_an_opening_in_her_side_needs_its_freeboard(files, name):
    (result,) = heelrig.score(*files(*OFFSET, **opening(name))).results
    assert result.summary.startswith("No freeboard at a hidden opening")


def test_a_loss_in_an_unknown_column_is_refused(files):
    with pytest.raises(heelrig.InputError, match="'Result' is not known"):
        heelrig.score(*files(*FLOTATION, flotation=column("Result", "Sank", [13])))


@pytest.mark.parametrize(
    ("reason", "verdict"), [("To be checked", "incomplete"), ("A console is in the way", "pass")]
)
def test_only_a_reason_closes_a_query(files, reason, verdict):
    tables = "[offset_load]\ncrew_beam_m = 2.24\n[explained]\n"
    queried = heelrig.score(*files(*OFFSET, boat=end(tables), offset_load=SHORT_LEVERS))
    tables += "".join(f'{query.key} = "{reason}"\n' for query in queried.results[0].queries)
    explained = heelrig.score(*files(*OFFSET, boat=end(tables), offset_load=SHORT_LEVERS))
    assert explained.verdict == verdict


def test_words():
    assert not any(map(explains, ("No idea", "not sure why", "typo", "will retest", "Tank?")))
    assert all(map(explains, ("Stiffer than expected: her tube is in", "The tank was not full")))
    assert not any(claimed(True, words) for words in ("not a RIB", "applied for", "One leaked"))
    assert claimed(True, "Report 4, none leaked")
    assert loss_in("No warning, and she capsized", losses=UPSET) == "she capsized"
    assert not loss_in("Stopped before she flooded", "takes no water", losses=FLOODING)


def test_a_reason_does_not_outlive_the_figure_that_it_was_given_for():
    answer = Answer(topic="measure", values={"heel_deg": 9}, explanation="A set stood higher")
    correction = Correction(seq=0, name="heel_deg", old=9, value=3, reason="A slip")
    assert correction.applied_to(answer).explanation == ""


def with_freeboards(text):
    rows = (f"{row},{0.45 - 0.03 * float(row.split(',')[0]):.3f}" for row in text.split()[1:])
    return "\n".join(["heel_deg,gz_m,freeboard_m", *rows])


def hardly_swamped(_):
    rows = (ROOT / "examples/cruiser/gz-loaded-arrival.csv").read_text().split()[1:]
    levers = ((float(heel), float(gz)) for heel, gz in (row.split(",") for row in rows))
    return "heel_deg,gz_m\n" + "\n".join(
        f"{h},{gz - 0.02 * sin(radians(h)):.3f}" for h, gz in levers
    )


ASSESSED = {
    # 6.1.3: every sign of where she floods is held against the angle that is judged.
    "flood points in another condition": (
        "angle-and-flood-point",
        {
            "boat": [
                swap(r"flood_points = \[\n.*\n.*\n\]", "downflooding_angle_deg = 45"),
                swap(
                    "^freeboard_amidships_m.*",
                    r'\g<0>\nflood_points = [{name="Fuel tank vent", height_m=0.94, offset_m=1.8}]',
                ),
            ]
        },
    ),
    "the crew's curves flood early": (
        "angles-differ",
        {"boat": swap("downflooding_angle_deg = 2[79]", "downflooding_angle_deg = 14")},
    ),
    "the curve has no freeboard left": (
        "angle-and-freeboard",
        {"gz_loaded_arrival": with_freeboards},
    ),
    "her lightest curve for the crew's": (
        "crewless-curve",
        {"boat": swap("gz-crew-(aft|forward)", "gz-minimum-operating")},
    ),
    # 6.5.3 a): 4.7 t of loose water takes far more than 20 mm from GM.
    "a swamped curve with no free surface": (
        "swamped-curve",
        {
            "boat": swap(
                r"forward_m = 2.6\nbreadth_m = 2.5",
                "forward_m = 6\nbreadth_m = 3.4\nvolume_m3 = 12\nswamped_mass_kg = 13700\n"
                'swamped_curve = "wet.csv"\nswamped_downflooding_angle_deg = 40',
            ),
            "wet": hardly_swamped,
        },
    ),
}


@pytest.mark.parametrize("name", ASSESSED)
def test_she_earns_no_category(files, name):
    query, edits = ASSESSED[name]
    found = heelrig.assess(*files(*CRUISER, **edits))
    assert found.category is None
    assert any(each.startswith(query) for each in open_queries(declared(found).sections))


def test_a_calculation_does_not_outweigh_a_margin_that_was_seen_to_be_lost(files):
    """Table 5 asks 0.154 m of her in category C."""
    in_c = [swap('category = "B"', 'category = "C"'), swap("option = 1", "option = 2")]
    step_i = "phase,side,total_mass_kg,lever_m,freeboard_m\nfreeboard,port,680,1.5,{}"
    verdicts = [
        heelrig.assess(*files(*CRUISER, "i.csv", boat=in_c, i=whole(step_i.format(m)))).verdict
        for m in (0.05, 0.5)
    ]
    assert verdicts == ["incomplete", "pass"]


def test_a_scaled_heel_does_not_outweigh_a_flooding_in_the_wind_test(files):
    boat = [
        example("cruiser.toml"),
        top('standard = "ISO 12217-1:2002"'),
        swap("loaded_arrival", "maximum_load"),
        swap("^windage_area_m2.*", "windage_area_m2 = 18.5"),
        end("[crew_test]\nheel_deg = 4\napplied_kgm = 900\nlevel = [{area_m2=8, breadth_m=2.2}]"),
    ]
    flooded = whole("condition,side,event\nminimum_operating,port,flooded or capsized")
    verdicts = []
    for sheets in ((), ("w.csv",)):
        found = declared(heelrig.assess(*files("sheets", *sheets, boat=boat, w=flooded)))
        verdicts += [each.verdict for each in found.sections if each.test == "wind-heel"]
    assert verdicts == ["pass", "incomplete"]


def test_an_inclining_that_gives_no_gm_is_not_dropped_by_the_yacht_rules(files):
    against_the_weights = whole("moment_kgm,heel_deg\n0,0\n100,-1.6\n-100,1.6\n200,-3.2")
    found = heelrig.assess(*files("motor-yacht", "i.csv", i=against_the_weights), rules="yacht")
    assert found.verdict == "incomplete"


@pytest.mark.parametrize(("forward_m", "verdict"), [(6, "fail"), (4, "pass")])
def test_a_partially_protected_boat_has_her_forward_third_covered(files, forward_m, verdict):
    """3.1.7 allows her 6.4 × 2.3 × 0.6 / 40 = 0.22 m³ there."""
    boat = [
        swap("option = 4", "option = 5"),
        swap('"open"', '"partially-protected"'),
        swap("mass_kg = 1450", "mass_kg = 1450\nfreeboard_amidships_m = 0.6"),
        end(f"{COCKPIT.format(forward_m)}volume_m3 = 4"),
    ]
    sections = declared(heelrig.assess(*files("open-boat", boat=boat))).sections
    assert next(each.verdict for each in sections if each.test == "loading") == verdict


def recorded(name, folder, *changes):
    """A recording that passes, and her boat file with those changes."""
    path, boat = released.finished(name, folder), folder / "boat.toml"
    with Recording(path) as recording:
        text = recording.setup.boat_toml
    for change in changes:
        text = change(text)
    boat.write_text(text)
    return path, boat


def test_a_corrected_boat_file_cannot_add_an_opening_that_nobody_watched(tmp_path):
    path, boat = recorded("offset-load-typed", tmp_path, opening("Engine vent")["boat"])
    card = score_files(path, corrected_boat_path=boat)
    assert (card.verdict, open_queries(card.results)) == ("incomplete", {"tested-otherwise"})


@pytest.mark.parametrize(("mass_kg", "count"), [(1460, 0), (1900, 1)])
def test_nor_a_load_that_she_did_not_carry(files, mass_kg, count):
    then = read_boat(*files("open-boat"))
    now = read_boat(*files("open-boat", boat=swap("1450", str(mass_kg))))
    assert len(list(doubts_of_correction(then, now, "downflooding"))) == count


def test_a_recording_that_lends_its_boat_speaks_against_a_sheet_too(tmp_path):
    """6.1.2.1: in this one she was never swamped with the extra load."""
    path, _ = recorded("flotation-detours-typed", tmp_path)
    sheet = tmp_path / "heights.csv"
    sheet.write_text("opening,height_m,statement,met,note\n,,extra-load,yes,Swamped on Monday")
    assert open_queries(heelrig.score(path, sheet).results) == {"extra-load-not-carried"}

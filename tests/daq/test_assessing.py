"""Assessments from files, as `heelrig assess` makes them."""

import json
import re
import shutil
import sqlite3
import tomllib
from contextlib import closing
from dataclasses import replace
from math import cos, radians

import pytest

from daq.assessing import assess_files, read_evidence
from daq.inputs.curves import read_curve
from daq.inputs.toml_files import read_boat
from daq.report.dossier import gather
from protocols.assessment.assessors import assess
from protocols.assessment.evidence import differences
from protocols.boat.boat import Boat
from protocols.errors import InputError
from protocols.procedure.journal import Journal
from tests import recorded
from tests.assessed import EXAMPLES, changed, section
from tests.boats import boat_toml
from tests.command_line import heelrig
from tests.operator import Operator

OF_2009 = "ISO 12217-1:2002+A1:2009"
AREAS = ("main deck", "flybridge")
SHEETS = {
    "cruiser": ["downflooding.csv"],
    "open-boat": ["offset-load.csv", "downflooding.csv", "flotation.csv", "air-tank.csv"],
}


class Folder:
    """A copy of an example, to be edited."""

    def __init__(self, name, tmp_path):
        self.path = shutil.copytree(EXAMPLES / name, tmp_path / name)
        self.sheets = list(SHEETS[name])

    def edit(self, file, old, new):
        text = (self.path / file).read_text(encoding="utf-8")
        assert old in text
        (self.path / file).write_text(text.replace(old, new), encoding="utf-8")

    def assess(self):
        return assess_files(self.path / "boat.toml", [self.path / name for name in self.sheets])


@pytest.fixture
def tern(tmp_path):
    return Folder("open-boat", tmp_path)


def evidence_of(name):
    path = EXAMPLES / name / "boat.toml"
    return read_evidence(read_boat(path), path, [path.parent / each for each in SHEETS[name]])


@pytest.mark.parametrize(("name", "category", "crew"), [("cruiser", "B", 8), ("open-boat", "C", 6)])
def test_the_examples_pass(name, category, crew):
    done = heelrig("assess", "boat.toml", *SHEETS[name], "--json", cwd=EXAMPLES / name)
    found = json.loads(done.stdout)
    assert done.returncode == 0
    assert (found["verdict"], found["category"], found["crew_limit"]) == ("pass", category, crew)
    assert found["categories"]["A"]["verdict"] == "fail"
    assert {check["verdict"] for check in found["checks"]} == {"pass"}


def test_a_bare_boat_file_is_a_list_of_things_to_do(tmp_path):
    (tmp_path / "boat.toml").write_text(boat_toml())
    done = heelrig("assess", tmp_path / "boat.toml")
    assert done.returncode == 3
    assert "[ ]  Run the test (offset-load)" in done.stdout
    assert "[ ]  Confirm that bilge water can be detected from the helm." in done.stdout
    assert not re.search(r"\bpass\b", done.stdout, re.IGNORECASE)


def test_a_failure_names_the_category_that_is_met(tern):
    tern.edit("downflooding.csv", "Transom,0.36", "Transom,0.23")
    done = heelrig("assess", "boat.toml", *tern.sheets, "--checks", cwd=tern.path)
    assert done.returncode == 1
    assert "FAIL for category C; category D is met by option 4, crew limit 6" in done.stdout


def _keys(table, prefix=""):
    for key, inner in table.items():
        yield from _keys(inner, f"{prefix}{key}.") if isinstance(inner, dict) else [prefix + key]


@pytest.mark.parametrize(
    ("name", "spare"),
    [
        ("cruiser", "hull_form|waterline_length_m|draught_m|windage_lever_m|amidships|crew_area"),
        ("open-boat", "^weights|curve"),
    ],
)
def test_with_any_needed_key_left_out_there_is_no_pass(name, spare):
    """The spare keys serve only another category, or one of two formulas."""
    keys = tomllib.loads((EXAMPLES / name / "boat.toml").read_text(encoding="utf-8"))
    evidence = evidence_of(name)
    required = {key for key, field in Boat.model_fields.items() if field.is_required()}
    for key in set(_keys(keys)) - required - {"engine.kind"}:
        if not re.search(spare, key):
            found = assess(Boat.model_validate(changed(keys, {key: None})), evidence)
            assert found.verdict == "incomplete", key
            assert found.deciding(found.declared_category).missing, key


@pytest.mark.parametrize("sheet", SHEETS["open-boat"])
def test_with_a_test_left_out_there_is_no_category(tern, sheet):
    tern.sheets.remove(sheet)
    found = tern.assess()
    assert (found.verdict, found.category, found.crew_limit) == ("incomplete", None, None)


def test_a_denied_declaration_fails(tern):
    tern.edit("boat.toml", "seacocks = true", "seacocks = false")
    assert tern.assess().verdict == "fail"


def test_a_flotation_test_for_d_does_not_pass_c(tern):
    tern.edit("flotation.csv", "buoyancy,,,,,173", "buoyancy,,,,,127")  # 1.151 × (50 + 60)
    found = tern.assess()
    assert (found.verdict, found.category) == ("incomplete", "D")


def test_declarations_for_d_do_not_earn_c(tern):
    tern.edit("boat.toml", 'category = "C"', 'category = "D"')
    found = tern.assess()
    assert (found.category, found.verdict_of("C")) == ("D", "incomplete")


def test_another_option_may_meet_the_declared_category(tern):
    tern.edit("boat.toml", "option = 4", "option = 6")
    assert tern.assess().headline == "PASS for category C by option 4, crew limit 6"
    tern.sheets.remove("flotation.csv")
    assert tern.assess().verdict == "fail"


def test_a_supplied_limit_binds_where_it_is_the_stricter(tern):
    supplied = '[supplied.freeboard_margin_m]\nvalue = 0.15\nsource = "Owner"\n[declared]'
    tern.edit("boat.toml", "[declared]", supplied)
    found = tern.assess()
    for option, limit_m in ((4, 0.15), (6, 0.11 * 6.4**0.5)):
        checks = section(found, "offset-load", "C", option).checks
        assert [c.limit for c in checks if "freeboard" in c.name] == [pytest.approx(limit_m)]


@pytest.mark.parametrize("first", [True, False])
def test_of_two_tests_the_worse_counts(tern, first):
    shutil.copy(tern.path / "offset-load.csv", tern.path / "again.csv")
    tern.edit("again.csv", "588,0.8,16.2,0.192", "588,0.8,25,0.05")
    tern.sheets.insert(0 if first else 9, "again.csv")
    found = section(tern.assess(), "offset-load")
    assert (found.verdict, found.sources) == ("fail", ("again.csv",))


def test_enhanced_tanks_are_checked_against_the_air_tank_test(tern):
    tern.edit("flotation.csv", "preparation,chambers,yes,1", "preparation,enhanced,yes")
    found = section(tern.assess(), "flotation")
    assert found.verdict == "incomplete"
    assert "air-tank evidence does not show it" in found.missing[-1]
    tern.edit("air-tank.csv", "2.55,1.35", "2.55,1.60")
    assert tern.assess().verdict == "pass"


def test_flotation_may_be_declared_from_a_calculation_but_a_failed_test_overrules_it(tern):
    tern.edit("boat.toml", "[declared]", '[declared]\nflotation_calculation = "Report 12"')
    tern.edit("flotation.csv", "300,15.5", "300,46")
    assert section(tern.assess(), "flotation").verdict == "fail"
    tern.sheets.remove("flotation.csv")
    found = tern.assess()
    assert (found.verdict, section(found, "flotation").basis) == ("pass", "declared")


def test_the_heights_are_waived_by_the_flotation_test_and_not_by_a_statement(tern):
    (tern.path / "downflooding.csv").write_text("statement,met,opening\nextra-load,yes\n")
    assert section(tern.assess(), "downflooding").verdict == "incomplete"
    tern.edit("flotation.csv", "buoyancy,,,,,173", "buoyancy,,,,,700")  # 1.151 × (150 + 456)
    tern.sheets.remove("downflooding.csv")
    assert tern.assess().verdict == "pass"


@pytest.mark.parametrize(("mass_kg", "verdict"), [(877, "pass"), (878, "incomplete")])
def test_a_weighing_must_bear_out_the_boat_file(tern, mass_kg, verdict):
    headers = "counts_as,item,gross_kg,tare_kg,supports,hangs_free,corrections_listed"
    (tern.path / "weighing.csv").write_text(f"{headers}\nsupport,crane,{mass_kg},0,1,yes,yes\n")
    tern.sheets.append("weighing.csv")
    assert tern.assess().verdict == verdict


@pytest.mark.parametrize(
    ("stated", "tested_kg"), [("", 1450 - 6 * 75), ("loaded_mass_kg = 1005", 1005)]
)
def test_the_measured_levers_are_of_the_boat_with_the_weights_and_no_crew(tern, stated, tested_kg):
    tern.edit("boat.toml", "top_weight = []", f"top_weight = []\n{stated}")
    (plot,) = section(tern.assess(), "offset-load").plots
    first, *_, last = plot.measured["measured to port"]
    assert first == pytest.approx((2.8, 85 * 0.9 * cos(radians(2.8)) / (tested_kg + 85)))
    assert last == pytest.approx((16.8, 588 * 0.82 * cos(radians(16.8)) / (tested_kg + 588)))
    assert f"{tested_kg} kg and the weights" in plot.caption


@pytest.mark.parametrize(
    ("tested_kg", "verdict"),
    [(989, "incomplete"), (991, "pass"), (1020, "pass"), (1465, "incomplete")],
)
def test_an_offset_load_at_another_loading_shows_nothing(tern, tested_kg, verdict):
    """B.3.1.3: 1450 kg, less six persons of 75 kg, and never more than all of it. Within 1 %."""
    tern.edit(
        "boat.toml", "top_weight = []", f"top_weight = []\ntank = []\nloaded_mass_kg = {tested_kg}"
    )
    assert tern.assess().verdict == verdict


@pytest.mark.parametrize(
    ("changes", "found"),
    [
        ({"category": "A", "declared": None, "air_tanks": 2}, []),
        ({"load.fuel_kg": 900}, ["load.fuel_kg = 570.0, not 900.0"]),
        ({"standard": OF_2009}, [f"standard = ISO 12217-1:2013, not {OF_2009}"]),
        ({"hull_form": None}, ["hull_form, which the file lacks"]),
        ({"crew_area": None}, [f"crew_area '{name}', which the file lacks" for name in AREAS]),
    ],
)
def test_what_may_change_after_a_recording(changes, found):
    keys = tomllib.loads((EXAMPLES / "cruiser/boat.toml").read_text(encoding="utf-8"))
    now = Boat.model_validate(changed(keys, changes))
    assert differences(Boat.model_validate(keys), now) == found


@pytest.mark.parametrize(
    ("key", "now", "words"),
    [
        ("engine.count", 2, "engine.count = 1, not 2"),
        ("condition.loaded_arrival.mass_kg", 1400, "loaded_arrival.mass_kg = 1385.0, not 1400.0"),
    ],
)
def test_a_second_engine_or_another_arrival_mass_is_another_boat(key, now, words):
    keys = tomllib.loads((EXAMPLES / "open-boat/boat.toml").read_text(encoding="utf-8"))
    (found,) = differences(
        Boat.model_validate(keys), Boat.model_validate(changed(keys, {key: now}))
    )
    assert found.endswith(words)


@pytest.fixture(scope="module")
def recording(tmp_path_factory):
    operator = recorded.finish(recorded.load_up(recorded.offset_load()))
    path = tmp_path_factory.mktemp("recorded") / "day.heelrig"
    recorded.saved(operator, path)
    return path


def test_an_altered_recording_is_no_evidence(recording, tmp_path):
    (tmp_path / "boat.toml").write_text(boat_toml(crew_limit=2))
    altered = shutil.copy(recording, tmp_path / "altered.heelrig")
    with closing(sqlite3.connect(altered)) as db, db:
        db.execute("UPDATE journal SET data = replace(data, 'Test dock', 'Best dock')")
    with pytest.raises(InputError, match="journal entry 2 is altered"):
        assess_files(tmp_path / "boat.toml", [altered])


@pytest.mark.parametrize(("filed_kg", "verdict"), [(860, "incomplete"), (950, "pass")])
def test_her_file_may_be_corrected_to_what_she_weighed(tmp_path, filed_kg, verdict):
    operator = Operator(boat_toml(light_craft_mass_kg=860))
    operator.begin("weighing")
    operator.confirm("lift", supports=1)
    operator.confirm("support", gross_kg=962, tare_kg=12, overrule=True)
    operator.act("no_more")
    path = recorded.saved(recorded.finish(operator), tmp_path / "day.heelrig")
    (tmp_path / "boat.toml").write_text(boat_toml(light_craft_mass_kg=filed_kg))
    assert section(assess_files(tmp_path / "boat.toml", [path]), "weighing").verdict == verdict


def test_a_sheet_of_a_simulated_test_marks_the_assessment_and_its_report(tern):
    assert not tern.assess().simulated
    headings = (tern.path / "flotation.csv").read_text().splitlines()[0]
    tern.edit("flotation.csv", headings, f"{headings},simulated")
    assert tern.assess().simulated
    with gather(tern.path / "boat.toml", [tern.path / "flotation.csv"]) as dossier:
        assert dossier.simulated


def test_a_recording_is_scored_for_each_option(recording, tmp_path):
    (tmp_path / "boat.toml").write_text(boat_toml(crew_limit=2, category="D", air_tanks=1))
    found = assess_files(tmp_path / "boat.toml", [recording])
    assert section(found, "offset-load").verdict == "pass"
    assert section(found, "offset-load", "C", 4).sources == ("day.heelrig",)


def test_a_recording_of_another_boat_is_refused(recording, tmp_path):
    (tmp_path / "boat.toml").write_text(boat_toml(crew_limit=2, name="Gull"))
    with pytest.raises(InputError, match='the boat file is of "Gull"'):
        assess_files(tmp_path / "boat.toml", [recording])


def test_a_recording_is_assessed_against_a_corrected_beam_and_marked(recording, tmp_path):
    (tmp_path / "boat.toml").write_text(boat_toml(crew_limit=2, hull_beam_m=2.35))
    found = assess_files(tmp_path / "boat.toml", [recording])
    assert section(found, "offset-load").verdict == "pass"
    assert section(found, "queries") is None
    assert found.sources[0].corrections == ("Hull beam: was 2.3 m, is now 2.35 m",)
    assert "assessed against a corrected boat file" in found.cautions[0]


def test_a_larger_crew_is_not_proved_by_an_old_recording(recording, tmp_path):
    (tmp_path / "boat.toml").write_text(boat_toml(crew_limit=3))
    found = assess_files(tmp_path / "boat.toml", [recording])
    assert section(found, "offset-load").verdict != "pass"


def test_a_change_in_what_she_was_tested_with_needs_a_reason(recording, tmp_path):
    (tmp_path / "boat.toml").write_text(boat_toml(crew_limit=2, stores_mass_kg=90))
    boat = read_boat(tmp_path / "boat.toml")
    evidence = read_evidence(boat, tmp_path / "boat.toml", [recording])
    then = boat.model_copy(update={"stores_mass_kg": 30})
    evidence = replace(evidence, trials=(replace(evidence.trials[0], recorded_boat=then),))
    (query,) = section(assess(boat, evidence), "queries").open_queries
    assert "was 30 kg, is now 90 kg" in query.text
    explained = boat.model_copy(update={"explained": {query.name: "The file was mistyped."}})
    assert section(assess(explained, evidence), "queries").verdict == "pass"


def test_a_step_that_was_taken_back_stands_beside_the_verdict(tern):
    operator = recorded.load_up(recorded.offset_load(), steps=1)
    (step,) = (each for each in Journal(operator.entries).answers if each.kind == "step")
    operator.send("back")
    path = recorded.saved(operator, tern.path / "day.heelrig")
    (tern.path / "boat.toml").write_text(boat_toml(crew_limit=2))
    cautions = assess_files(tern.path / "boat.toml", [path]).cautions
    assert any(each.startswith(f"Voided in day.heelrig: {step.summary}") for each in cautions)


def test_a_test_with_no_step_leaves_no_mark(tern):
    operator = Operator((tern.path / "boat.toml").read_text(encoding="utf-8"))
    operator.begin("offset-load")
    recorded.saved(operator, tern.path / "picked.heelrig")
    tern.sheets.append("picked.heelrig")
    found = tern.assess()
    assert found.verdict == "pass"
    assert "picked.heelrig" not in [source.name for source in found.sources]


def test_simulated_and_unfinished_evidence_is_said_so():
    boat, evidence = read_boat(EXAMPLES / "cruiser/boat.toml"), evidence_of("cruiser")

    def assessed(**change):
        return assess(boat, replace(evidence, trials=(replace(evidence.trials[0], **change),)))

    assert "is simulated" in assessed(simulated=True).cautions[0]
    assert "not finished" in assessed(finished=False).cautions[0]
    assert assessed(finished=False).verdict == "incomplete"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("heel_deg,gz_m\n0,0\n10,150\n", "row 3: gz_m.*metres"),
        ("heel_deg,gz_m\n0,0\n0.5,0.3\n1.0,0.4\n", "degrees"),
        ("heel_deg,gz_m\n0,0\n30,0.3\n", "no row between"),
        ("heel_deg,gz_m\n10,0.1\n20,0.3\n", "begin upright"),
        ("heel_deg,gz_m\n", "no figures"),
        ("heel_deg,gz_m\n0,0\n10,0.1\n5,0.1\n", "must rise"),
        ("heel_deg,gz_m\n0,0.05\n10,0.2\n", "better side"),
        ("heel_deg,gz_m\n0,0\n10,\n", "row 3.*gz_m"),
        ("heel_deg,gz_m,freeboard_m\n0,0,0.5\n10,0.1,\n", "blank in some rows"),
    ],
)
def test_a_faulty_curve_is_refused(tmp_path, text, words):
    (tmp_path / "gz.csv").write_text(text)
    with pytest.raises(InputError, match=f"gz.csv.*{words}"):
        read_curve(tmp_path / "gz.csv", beam_m=3)


def test_a_curve_that_is_not_there_is_named(tmp_path):
    cruiser = Folder("cruiser", tmp_path)
    (cruiser.path / "gz-crew-aft.csv").unlink()
    with pytest.raises(InputError, match=r"gz-crew-aft\.csv"):
        cruiser.assess()


def test_the_cruiser_passes_the_2009_edition_once_its_masses_and_angles_are_given():
    keys = tomllib.loads((EXAMPLES / "cruiser/boat.toml").read_text(encoding="utf-8"))
    changes = {
        "standard": OF_2009,
        "condition.minimum_operating.mass_kg": 8000,
        "condition.minimum_operating.downflooding_angle_deg": 41,
        "condition.maximum_load": keys["condition"]["loaded_arrival"],
        "condition.maximum_load.mass_kg": 9800,
        "condition.maximum_load.downflooding_angle_deg": 40,
        "mass_properties": {"margin_in_curves": True, "free_surface_in_curves": True},
        "mass_properties.mass_method": "weighing",
    }
    evidence = evidence_of("cruiser")
    assert assess(Boat.model_validate(changed(keys, changes)), evidence).category == "B"
    only_renamed = changed(keys, {"standard": changes["standard"]})
    assert assess(Boat.model_validate(only_renamed), evidence).verdict == "incomplete"

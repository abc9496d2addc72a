"""Recordings as earlier releases made them. Neither the files nor these figures may change.

format-1.heelrig is a simulated offset-load test for a crew of one, with a note, a resume and a
voided step. tests/released.py describes the others.
"""

import json
import runpy
import shutil
from dataclasses import asdict, replace
from pathlib import Path

import pytest

from daq.export.contents import steps_by_test
from daq.live.stored_prompts import StoredPrompt, prompt_answered, read_stored
from daq.messages import Command, Reply
from daq.recording.reader import Recording
from daq.recording.setup import Setup
from daq.replay.projector import Projector
from daq.replay.retelling import transcript
from daq.report.document import document
from daq.report.dossier import gather
from daq.report.writing import write_report
from daq.scoring import score_files
from daq.service import resumed_service
from daq.verifying.verification import verify
from protocols import day
from protocols.catalogue import PROCEDURES
from protocols.procedure.prompt import Advice, text
from tests import recorded, released
from tests.command_line import csv_rows
from tests.in_process import run
from tests.operator import Operator
from tests.pdf import text_of
from tests.support import ROOT

FIXTURES = Path(__file__).parent / "fixtures"
DIGEST = "a23d258842ab0b919cf9c4a411f6996d82bba2d2fc23a4383a75fa23bd839b51"
SAMPLES = 3684


@pytest.fixture
def format_1(tmp_path):
    return Path(shutil.copy(FIXTURES / "format-1.heelrig", tmp_path))


def test_it_verifies_with_the_digest_that_it_was_given(format_1):
    with Recording(format_1) as recording:
        found = verify(recording)
    assert (found.fault, found.digest) == (None, DIGEST)
    assert (found.samples, found.answers, found.readings) == (SAMPLES, 42, 14)


def test_it_scores_alike(format_1):
    card = score_files(format_1)
    assert (card.verdict, card.crew_limit, card.simulated, card.finished) == ("pass", 1, True, True)
    checks = {check.clause: (check.limit, check.value) for check in card.results[0].checks}
    assert checks["6.2.3 a)"] == pytest.approx((11.5 + (24 - 6.4) ** 3 / 520, 1.93), abs=0.005)
    assert checks["6.2.3 b), Table 5"] == pytest.approx((0.1, 0.736))
    assert len(card.voided) == 1


def test_it_is_exported_replayed_and_reported_whole(format_1):
    assert len(csv_rows(run("export", format_1, "--samples").stdout)) == SAMPLES
    assert "Note: Čigra, =1+1" in run("replay", format_1).stdout
    assert DIGEST in text_of(write_report(format_1))


NEW = "Reworded"
# A side that was ended on advice gives a crew limit now: 4 of the 5 declared.
RESCORED = {"offset-load-halted-typed": ("fail", 4)}
REMARKS = ("typed", "note", "deviation")


@pytest.fixture
def changed_guide(monkeypatch):
    """Every prompt has other words, other advice and one more field. Two change places."""
    next_prompt = day.next_prompt
    occasion = Operator(recorded.boat_toml()).prompt

    def changed(situation):
        if situation.latest("occasion") is None and situation.latest("pick") is None:
            answered = situation.journal.followed_by(("answer", {"topic": "occasion"}))
            situation = replace(situation, journal=answered)
        if (prompt := next_prompt(situation)) is None:
            return None
        fields = [field.model_copy(update={"label": NEW}) for field in prompt.fields]
        change = {
            "title": NEW,
            "instruction": NEW,
            "fields": (*fields, text("witness", NEW)),
            "advice": Advice(kind="less", headline=NEW, reason=NEW),
        }
        return prompt.model_copy(update=change)

    monkeypatch.setattr(day, "next_prompt", changed)
    assert (occasion.topic, Operator(recorded.boat_toml()).prompt.topic) == ("occasion", "pick")


def assert_steps_kept(found, said):
    """Each column that the release gave them. Their remarks are the scoring's."""
    for test, steps in said.items():
        today = [step.model_dump(mode="json") for step in found.get(test, ())]
        if not today and PROCEDURES[test].step_type.model_fields.keys() & {"statement", "item"}:
            continue  # rows of declarations alone, of a test that was left with no step
        assert len(today) == len(steps)
        for step, then in zip(today, steps, strict=True):
            kept = {key: value for key, value in then.items() if key not in REMARKS}
            assert {key: step[key] for key in kept} == pytest.approx(kept)


def test_there_is_one_of_each_procedure():
    assert {test for name in released.NAMES for test in released.said_of(name)["steps"]} >= {
        *("offset-load", "gunwale-load", "wind-heel", "wind-stiffness", "knockdown-recovery"),
        *("capsize-recovery", "air-tank", "flotation", "downflooding", "weighing", "inclining"),
    }


@pytest.mark.usefixtures("changed_guide")
@pytest.mark.parametrize("name", released.NAMES)
def test_under_another_guide_it_verifies_scores_replays_and_keeps_its_words(name, tmp_path):
    path, said = released.finished(name, tmp_path), released.said_of(name)
    with Recording(path) as recording:
        found, journal = verify(recording), recording.journal
        assert (found.fault, found.digest, found.scorecard.reread) == (None, said["digest"], ())
        assert (found.samples, found.readings) == (said["samples"], said["readings"])
        assert_steps_kept(steps_by_test(recording), said["steps"])

        card = found.scorecard
        if "fumbled" not in name:  # a fumbler's figures disagree, and are queried today
            assert (card.verdict, card.crew_limit) == RESCORED.get(name, outcome(said))
        assert bool(card.rescored) == (card.results != () and outcome(said) != outcome(card))

        projector = Projector(recording)
        shown = [projector.state(each).prompt.title for each in projector.timeline.steps[-2:]]
        told = [line for _, line in transcript(journal)]
        assert NEW not in str(shown + told)
        assert set(shown) <= {entry.data["prompt"]["title"] for entry in journal.of_kind("prompt")}

    with gather(path) as dossier:
        words = json.dumps(asdict(document(dossier)))
    assert NEW not in words
    assert "The water is smooth and the wind is light" in words
    if name == "offset-load-typed":
        assert "A slack capsize-preventer rope is rigged, if the boat is small enough" in words


def outcome(said):
    if isinstance(said, dict):
        return said["verdict"], said["crew_limit"]
    return said.verdict, said.crew_limit


@pytest.mark.usefixtures("changed_guide")
@pytest.mark.parametrize("test", PROCEDURES)
def test_under_another_guide_each_stop_resumes_with_every_step(test, tmp_path):
    stops = {
        (s.topic, "sensors" in s.name, bool(s.steps.get(test))): s for s in released.stops(test)
    }
    for stop in stops.values():
        operator = released.resumed(stop, tmp_path)
        assert operator.prompt.fields[-1].name == "witness", stop
        tests = day.tests_in_hand(operator.session.guide.situation)
        assert_steps_kept({procedure.name: steps for procedure, steps in tests}, stop.steps)


async def test_a_recording_that_two_releases_wrote_verifies(tmp_path):
    stop = next(s for s in released.stops("offset-load-typed") if s.topic == "verdict")
    path = released.unfinished(stop, tmp_path)
    service = resumed_service(path)
    async with service.running():
        for values in ({}, {"test": "finish"}):
            command = Command(kind="confirm", prompt_id=service.state().prompt_id, values=values)
            assert await service.submit(command) == Reply()
    with Recording(path) as recording:
        found = verify(recording)
    assert (found.fault, found.scorecard.verdict, found.scorecard.finished) == (None, "pass", True)


def test_a_stored_prompt_is_read_whatever_keys_have_come_and_gone(format_1):
    with Recording(format_1) as recording:
        data, journal = recording.journal.of_kind("prompt")[0].data, recording.journal
    prompt = data["prompt"] | {"gone": 1, "timer": {"label": "Lacks its times"}}
    prompt["fields"] = [field | {"gone": 1, "kind": "dial"} for field in prompt["fields"]]
    shown = read_stored(StoredPrompt, data | {"prompt": prompt, "display": {"plot": {"gone": 1}}})
    answered = prompt_answered(journal, journal.answers[0].seq)
    assert [field.label for field in shown.prompt.fields] == [f.label for f in answered.fields]
    assert (shown.prompt.title, shown.prompt.timer) == ("Who and where", None)


def test_a_program_that_was_written_for_the_release_runs_unchanged(tmp_path, capsys):
    shutil.copytree(ROOT / "tests/protocols/offset_load/cases", tmp_path / "cases/offset-load")
    (tmp_path / "tools").mkdir()
    runpy.run_path(shutil.copy(FIXTURES / "released_program.py.txt", tmp_path / "tools/program.py"))
    assert capsys.readouterr().out == "It runs.\n"


@pytest.mark.parametrize(
    ("written", "read"), [(".", ","), ("comma", ","), (";", ";"), ("tab", "\t")]
)
def test_a_stored_rig_opens_with_a_separator_that_is_refused_today(written, read):
    table = f"name = 'a'\nport = 'x'\nformat = 'delimited'\nseparator = '{written}'\n"
    (sensor,) = Setup(rig_toml=f"[[sensor]]\n{table}columns = ['roll']\nunit = 'deg'").rig.sensors
    assert sensor.separator == read

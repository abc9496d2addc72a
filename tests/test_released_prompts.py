"""The old prompt functions and verifiers, on what release 0.1.0 recorded and on today's guide."""

from dataclasses import replace

import pytest

from daq.live.rederive import Rederiver
from daq.recording.reader import Recording
from daq.verifying import answers
from protocols.errors import InputError
from protocols.offset_load import advising, choosing, increments, measuring, preparation
from protocols.offset_load.load import Load
from protocols.offset_load.progress import Progress, load_of
from protocols.procedure.journal import Journal
from protocols.procedure.lots import lot_prompt
from protocols.wind_heel import preparation as wind_heel
from tests import recorded, released
from tests.boats import boat_toml
from tests.operator import Operator


def in_the_test(operator):
    return replace(operator.session.guide.situation, test="offset-load")


def situation_of(name, folder):
    with Recording(released.finished(name, folder)) as recording:
        return replace(recording.situation, test=name.removesuffix("-typed"))


@pytest.fixture(scope="module")
def typed(tmp_path_factory):
    return situation_of("offset-load-typed", tmp_path_factory.mktemp("released"))


@pytest.fixture(scope="module")
def begun():
    """At the first weight."""
    return Progress(in_the_test(recorded.offset_load()))


def given(situation, topic):
    return [each for each in situation.journal.answers if each.topic == topic and not each.action]


def test_a_form_comes_to_the_load_that_the_release_went_on_to_place(typed):
    progress, placed = Progress(typed), given(typed, "place")
    for topic, reader in (("add", increments.load_after), ("crowd", choosing.load_after_crowding)):
        assert given(typed, topic)
        for answer in given(typed, topic):
            expected = load_of(next(each for each in placed if each.seq > answer.seq))
            found = reader(progress, answer)
            assert found.total_kg == pytest.approx(expected.total_kg)
            assert found.lever_m == pytest.approx(expected.lever_m)

    first = given(typed, "add")[0]
    with pytest.raises(InputError, match="more than one set"):
        increments.load_after(
            progress,
            first.model_copy(update={"values": first.values | {"mass_kg": 150, "what": "weights"}}),
        )


def test_prompts_are_for_the_load_that_they_are_given(begun):
    increment = increments.Increment(load=Load(phase="heel", side="port"), kind="set", mass_kg=8)
    assert choosing.smaller_portion(begun, increment).mass_kg == 4
    for build in (choosing.add_prompt, choosing.add_or_halt_prompt):
        prompt = build(begun, increment)
        assert (prompt.topic, prompt.advice.kind) == ("add", "go")
        assert "8 kg" in prompt.instruction

    light = increments.likely_load(begun, increment)
    assert advising.on_placing(begun, light) is None
    assert advising.on_placing(begun, light.topped_up(3000)).kind == "stop"


def test_a_placing_leads_to_its_step_and_a_void_to_a_repeat(typed, begun):
    placed, step = given(typed, "place")[0], given(typed, "measure")[0]
    prompt = measuring.measure_prompt(begun, placed)
    assert prompt.title == step.summary.partition(":")[0]
    assert {field.name for field in prompt.fields} == set(step.values)
    assert measuring.repeat_prompt(step).context == step.context | {"voided": step.seq}


def test_preparation_begins_with_the_loading_and_comes_to_an_end(begun):
    operator = Operator(boat_toml())
    operator.begin("offset-load")
    situation = in_the_test(operator)
    assert preparation.preparation_prompt(situation).topic == "loading"
    assert preparation.preparation_prompt(begun.situation) is None
    assert "12.0 kg" in lot_prompt(situation, [], needed_kg=12, title="", clause="").instruction


def test_a_row_of_facts_is_the_one_that_the_release_scored(tmp_path):
    answer = given(situation_of("wind-heel-typed", tmp_path), "loading")[0]
    row = wind_heel.facts_row(answer).model_dump(mode="json", exclude_defaults=True)
    assert row in released.said_of("wind-heel-typed")["steps"]["wind-heel"]


def test_an_altered_or_misplaced_answer_is_found(typed):
    rederiver = Rederiver(Journal(typed.journal.entries), [])
    add, step = given(typed, "add")[0], given(typed, "measure")[0]
    again = rederiver.rederive(step)
    assert answers.fault_in(step, again) is None
    assert "its kind" in answers.fault_in(step.model_copy(update={"kind": "move"}), again)
    assert not answers.is_out_of_turn(step, again.prompt)
    assert answers.is_out_of_turn(add, again.prompt)
    assert answers.is_out_of_turn(step, None)

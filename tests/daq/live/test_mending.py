"""Going back, correcting, explaining and amending, on a test that is made up for the purpose."""

import asyncio
from itertools import pairwise
from math import asin, degrees

import pytest
from pydantic import Field as Column

from daq.clock import monotonic_clock
from daq.live.commands import DoubtError
from daq.messages import REASON, Command
from daq.recording.reader import Recording
from daq.recording.setup import Setup
from daq.service import Service, resumed_service
from protocols import catalogue, day
from protocols.errors import InputError
from protocols.procedure.answering import FieldError
from protocols.procedure.display import Display
from protocols.procedure.mounting import mounting_prompt
from protocols.procedure.procedure import Procedure
from protocols.procedure.prompt import Prompt, heel_field
from protocols.procedure.step import StepBase
from protocols.queries import Query, queried
from protocols.results import Check, Finding, Result
from tests.boats import boat, boat_toml
from tests.operator import Operator

RIG = '[[sensor]]\nname = "tilt"\nport = "loop://"\nformat = "nmea"\n'


class Step(StepBase):
    heel_deg: float = Column(le=60)


def queries(boat, steps):
    for index, (before, step) in enumerate(pairwise(steps), 1):
        if step.heel_deg < before.heel_deg:
            text = f"Heel fell from {before.heel_deg:g} to {step.heel_deg:g}."
            yield Query(name="fell", text=text, step=index, explainable=step.heel_deg > 0)
    if steps and boat.hull_beam_m > 3:
        yield Query(name="broad", text="She is very broad.", explainable=True)


@queried(queries)
def score(boat, steps):
    """Three heels, the last of them within a tenth of a degree for each centimetre of beam."""
    heel_deg = steps[2].heel_deg if steps[2:] else None
    check = Check.compare("Heel", "1", heel_deg, "<=", 10 * boat.hull_beam_m)
    return Result.of("leaning", "Leaning", [Finding(check, "It is not met.")], "1", "It is met.")


class Leaning(Procedure[Step]):
    name, title, step_type = "leaning", "Leaning", Step
    score = staticmethod(score)

    def applies(self, boat):
        return boat.category == "C"

    def steps(self, situation):
        return [Step.from_answers(answer) for answer in situation.answers("lean")]

    def next_prompt(self, situation):
        if "heel" in situation.roles and (prompt := mounting_prompt(situation)):
            return prompt
        count = len(self.steps(situation))
        words = {"topic": "lean", "title": f"Lean {count + 1}", "instruction": "Lean to port."}
        return Prompt(kind="step", fields=(heel_field("port"),), **words) if count < 3 else None

    def check_step(self, boat, step):
        if step.heel_deg == 13:
            raise InputError("heel_deg is never 13.")

    def display(self, situation):
        return Display()


@pytest.fixture(autouse=True)
def leaning(monkeypatch):
    monkeypatch.setitem(catalogue.PROCEDURES, "leaning", Leaning())


def leant(*heels_deg):
    operator = Operator(boat_toml())
    operator.begin("leaning")
    for heel_deg in heels_deg:
        operator.confirm("lean", heel_deg=heel_deg, overrule=True)
    return operator


def steps_of(operator):
    ((_, steps),) = day.performed(operator.session.guide.situation)
    return steps


def correct(operator, index, text, reason="A slip"):
    seq = [a.seq for a in operator.session.guide.journal.answers if a.topic == "lean"][index]
    operator.send("correct", seq=seq, values={"heel_deg": text}, text=reason)


@pytest.mark.parametrize(
    ("typed", "heel_deg"),
    [("3", 3), ("3,5 p", 3.5), ("3° to port", 3), ("3s", -3), ("3 Stbd", -3), ("3 degrees", 3)],
)
def test_heel_is_a_size_and_a_side(typed, heel_deg):
    assert steps_of(leant(typed))[0].heel_deg == heel_deg


@pytest.mark.parametrize(
    ("typed", "words"),
    [("-3", "a size and a side"), ("13", "Heel to port is never 13"), ("70", "Heel to port: ")],
)
def test_a_refusal_names_its_field(typed, words):
    with pytest.raises(FieldError, match=words) as refused:
        leant(typed)
    assert refused.value.field_name == "heel_deg"


def test_a_query_is_put_on_the_spot_and_nothing_passes_until_it_is_answered():
    operator = leant(10, 20)
    with pytest.raises(DoubtError) as doubted:
        operator.confirm("lean", heel_deg=3)
    assert doubted.value.doubts == ("Heel fell from 20 to 3.",)
    operator.confirm("lean", heel_deg=3, overrule=True)
    assert (operator.result.verdict, operator.result.summary) == (
        "incomplete",
        *doubted.value.doubts,
    )

    with pytest.raises(InputError, match="in a few words"):
        operator.send("explain", query="Heel fell from 20 to 3.", text="ok")
    operator.send("explain", query="Heel fell from 20 to 3.", text="A weight was moved")
    assert operator.result.verdict == "pass"
    assert [step.explanation for step in steps_of(operator)] == ["", "", "A weight was moved"]
    assert "A weight was moved" in operator.result.notes[0]


def test_no_reason_closes_a_query_that_none_could():
    operator = leant(10, 20, 0)
    with pytest.raises(InputError, match="No reason can"):
        operator.send("explain", query="Heel fell from 20 to 0.", text="It just did")
    correct(operator, 2, "30")
    assert (operator.result.verdict, operator.result.queries) == ("fail", ())


def test_a_correction_needs_a_reason_is_queried_and_keeps_the_old_figure():
    operator = leant(10, 20, 32)
    with pytest.raises(FieldError) as refused:
        correct(operator, 2, "23", reason="")
    assert refused.value.field_name == REASON
    with pytest.raises(DoubtError):
        correct(operator, 2, "3")
    correct(operator, 2, "23")
    assert operator.result.verdict == "pass"
    assert "was 32.00°, and is corrected to 23.00°" in operator.state.logbook[-1].text
    given = operator.session.guide.journal.answers_as_given
    assert [a.values["heel_deg"] for a in given if a.topic == "lean"] == [10, 20, 32]


def test_going_back_offers_what_was_typed_and_a_test_with_no_step_leaves_no_mark():
    operator = leant("2 starboard")
    assert operator.state.back_undoes.startswith("Lean 1")
    operator.send("back")
    assert (operator.prompt.title, operator.state.offered) == (
        "Lean 1",
        {"heel_deg": "2 starboard"},
    )
    operator.send("back")
    assert (operator.prompt.topic, operator.state.results) == ("pick", ())
    operator.send("back")
    assert operator.state.offered["place"] == "Test dock"
    with pytest.raises(InputError, match="first screen"):
        operator.send("back")


def test_a_test_that_is_stopped_with_no_step_leaves_no_mark_but_a_voided_step_does():
    stopped, voided = leant(), leant(40)
    voided.send("void", seq=voided.state.voidable[-1].seq, text="A wave")
    for operator in (stopped, voided):
        operator.send("stop", text="Rain")
        operator.confirm("verdict")
    assert (len(stopped.state.results), len(voided.state.results)) == (0, 1)


def test_a_test_that_is_stopped_by_a_capsize_leaves_its_mark():
    operator = leant()
    operator.send("stop", text="She capsized as the first bag went on")
    operator.confirm("verdict")
    assert [result.verdict for result in operator.state.results] == ["incomplete"]


def test_a_reason_in_the_boat_file_is_for_one_step():
    steps = [Step(heel_deg=heel_deg) for heel_deg in (20, 10, 5)]
    reasons = '[explained]\nfell = "A weight was moved"\nfell-at-step-2 = "A weight was moved"\n'
    assert [query.step for query in score(boat(reasons), steps).open_queries] == [2]


def test_a_corrected_list_moves_the_heels_that_the_inclinometer_read():
    operator = Operator(boat_toml(), RIG)
    operator.begin("leaning")
    for topic, angle_deg in (("list", 0), ("sign", 2), ("lean", -5)):
        operator.hear("tilt", "roll", angle_deg)
        operator.confirm(topic, port_m=0.6, starboard_m=0.6, breadth_m=2)
    seq = next(a.seq for a in operator.session.guide.journal.answers if a.topic == "list")
    operator.send("correct", seq=seq, values={"port_m": "0.56"}, text="Misread")
    heel_deg = 5 + degrees(asin(0.04 / 2))
    assert steps_of(operator)[0].heel_deg == pytest.approx(heel_deg)
    assert operator.state.heel_deg == pytest.approx(-heel_deg)


def test_an_amendment_is_shown_with_what_it_changes_before_it_counts():
    operator = leant(10, 20, 24)
    amend = {"values": {"hull_beam_m": "250 cm"}, "text": "Measured again"}
    with pytest.raises(DoubtError) as shown:
        operator.send("amend", **amend)
    assert shown.value.doubts == (
        "Hull beam: was 2.3 m, is now 2.5 m.",
        "Leaning: FAIL becomes PASS.",
    )
    assert operator.result.verdict == "fail"
    operator.insist("amend", **amend)
    assert operator.result.verdict == "pass"
    with pytest.raises(InputError, match="no longer apply"):
        operator.insist("amend", values={"category": "D"}, text="Cheaper")


def test_a_query_of_the_boat_is_answered_in_her_file():
    operator = leant(10, 20, 24)
    operator.insist("amend", values={"hull_beam_m": "3.2"}, text="Measured again")
    assert operator.result.verdict == "incomplete"
    operator.send("explain", query="She is very broad.", text="She is a catamaran")
    assert operator.result.verdict == "pass"
    assert operator.session.boat.explained == {"broad": "She is a catamaran"}


async def test_a_changed_boat_file_is_noticed_on_resuming_and_an_amendment_reaches_it(tmp_path):
    path, boat_path = tmp_path / "day.heelrig", tmp_path / "boat.toml"
    boat_path.write_text(boat_toml())
    async with Service(
        path, Setup(boat_toml=boat_toml(), boat_file="boat.toml"), monotonic_clock()
    ).running():
        boat_path.write_text("# Hull 7\n" + boat_toml(hull_beam_m=2.4))

    async def amend(**values):
        command = Command(kind="amend", values=values, text="Measured", request_id=str(values))
        doubts = (await service.submit(command)).doubts
        again = command.model_copy(update={"overruled": doubts})
        await asyncio.gather(service.submit(again), service.submit(again))

    service = resumed_service(path)
    async with service.running():
        assert service.state().boat_file_changes == ("Hull beam: was 2.3 m, is now 2.4 m",)
        assert service.session.boat.hull_beam_m == 2.3
        await amend()
        await amend(crew_limit="5")
        assert (service.state().boat_file_changes, service.state().alarms) == ((), ())
    assert boat_path.read_text() == "# Hull 7\n" + boat_toml(hull_beam_m=2.4, crew_limit=5)
    with Recording(path) as recording:
        assert len(recording.journal.of_kind("amended")) == 2
        assert (recording.situation.boat.hull_beam_m, recording.situation.boat.crew_limit) == (
            2.4,
            5,
        )

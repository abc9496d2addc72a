import pytest

from daq.logbook import MOST_TROUBLES, logbook, verdicts_so_far
from protocols.procedure.journal import Entry, Journal
from protocols.procedure.prompt import Prompt
from protocols.results import Result


def journal(*entries):
    return Journal(
        Entry(seq=seq, time_s=seq, wall_time="2026-06-01T10:00:00", kind=kind, data=data)
        for seq, (kind, data) in enumerate(entries, start=1)
    )


def test_a_flood_of_alarms_pushes_out_no_step():
    step = {"topic": "t", "kind": "step", "summary": "85 kg", "typed": ["hidden_freeboard_m"]}
    lines = logbook(
        journal(
            ("answer", step | {"overruled": ["Rough water."]}),
            ("answer", {"topic": "t", "summary": "Only a move"}),
            ("void", {"seq": 1, "summary": "85 kg", "reason": "Slipped"}),
            *[("alarm", {"text": "Heel!", "urgent": True, "raised": True})] * 500,
        )
    )
    assert [line.kind for line in lines] == ["step", "void", *["alarm"] * MOST_TROUBLES]
    assert lines[0].void_reason == "Slipped"
    assert lines[0].remarks == ("Overruled: Rough water.", "Typed: hidden freeboard")


@pytest.mark.parametrize("verdict", ["pass", "fail", "incomplete"])
def test_a_test_under_way_has_no_verdict_and_none_is_final_before_the_end(verdict):
    result = Result(test="a", title="A", clause="1", verdict=verdict, summary="")

    def seen_at(topic, test):
        prompt = topic and Prompt(topic=topic, test=test, title="", instruction="")
        return verdicts_so_far([result], prompt)[0]

    under_way = seen_at("measure", "a")
    assert (under_way.verdict, under_way.headline) == ("in progress", "IN PROGRESS")
    assert ("fail" in under_way.caveat) == (verdict == "fail")
    for over in (seen_at("verdict", "a"), seen_at("measure", "another")):
        assert over.verdict == verdict
        assert "Not final" in over.caveat
    assert not seen_at(None, None).caveat

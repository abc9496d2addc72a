"""The test so far in words, for one who has not followed it."""

from collections.abc import Sequence

from daq.messages import LogLine, VerdictSoFar
from protocols.procedure.journal import Answer, Entry, Journal
from protocols.procedure.prompt import Prompt
from protocols.results import Result
from protocols.units import key_in_words

MOST_TROUBLES = 40  # a loose plug can make thousands, and every state carries the logbook


def logbook(journal: Journal) -> tuple[LogLine, ...]:
    """Every step, note, void and photograph, and the latest alarms and gaps."""
    steps = [answer for answer in journal.answers_as_given if answer.kind == "step"]
    answers = {answer.seq: answer for answer in steps + journal.all_answers}
    doings, troubles = [], []
    for entry in journal.entries:
        data = entry.data
        if (answer := answers.get(entry.seq)) and _is_worth_a_line(answer):
            doings.append(_answer_line(entry, answer, journal.void_reasons.get(entry.seq)))
        elif entry.kind == "note":
            doings.append(_line(entry, data["text"]))
        elif entry.kind in ("void", "correction", "amended") and not data.get("back"):
            words = data.get("text") or data.get("summary") or "; ".join(data["changes"])
            doings.append(_line(entry, words, f"Reason: {data['reason']}"))
        elif entry.kind == "photo":
            line = _line(entry, data["subject"], *filter(None, [data["caption"]]))
            doings.append(line.model_copy(update={"photo": data["sha256"]}))
        elif entry.kind == "device":
            doings.append(_line(entry, data["text"]))
        elif entry.kind == "resumed":
            doings.append(_line(entry, "Recording went on after a break."))
        elif entry.kind == "gap" or (entry.kind == "alarm" and data["urgent"] and data["raised"]):
            troubles.append(entry)
    latest = [_line(entry, entry.data["text"]) for entry in troubles[-MOST_TROUBLES:]]
    return tuple(sorted(doings + latest, key=lambda line: line.seq))


def _is_worth_a_line(answer: Answer) -> bool:
    return answer.kind != "move" or bool(answer.reason or answer.overruled)


def _line(entry: Entry, text: str, *remarks: str) -> LogLine:
    return LogLine(
        seq=entry.seq, wall_time=entry.wall_time, kind=entry.kind, text=text, remarks=remarks
    )


def _answer_line(entry: Entry, answer: Answer, void_reason: str | None) -> LogLine:
    remarks = [f"Overruled: {doubt}" for doubt in answer.overruled]
    if answer.reason:
        remarks.append(f"Reason: {answer.reason}")
    if answer.typed:
        remarks.append("Typed: " + ", ".join(map(key_in_words, answer.typed)))
    kind = "setup" if answer.kind == "setup" else "step"
    line = _line(entry, answer.summary, *remarks)
    return line.model_copy(update={"kind": kind, "void_reason": void_reason})


def verdicts_so_far(results: Sequence[Result], prompt: Prompt | None) -> tuple[VerdictSoFar, ...]:
    return tuple(_so_far(result, prompt) for result in results)


def _so_far(result: Result, prompt: Prompt | None) -> VerdictSoFar:
    if prompt and prompt.test == result.test and prompt.topic != "verdict":
        caveat = "No verdict yet."
        if result.verdict == "fail":
            caveat += " On the steps so far she would fail."
        return VerdictSoFar(
            test=result.test, verdict="in progress", headline="IN PROGRESS", caveat=caveat
        )
    return VerdictSoFar(
        test=result.test,
        verdict=result.verdict,
        headline=result.headline,
        caveat="Not final until the recording is finished." if prompt else "",
    )

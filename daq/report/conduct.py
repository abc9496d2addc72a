"""How the day went: all that the journal holds besides the steps that stand."""

from collections import Counter
from collections.abc import Iterator, Sequence

from daq.live.stored_prompts import prompt_answered
from daq.report.blocks import Block, Cell, Heading, Table, Text
from daq.report.dossier import Recorded
from daq.report.words import clock, label_and_unit, when
from daq.scoring import correction_in_words
from protocols.procedure.journal import EXPLANATION, Answer, Journal

Row = Sequence[Cell]
_OVERRULE = "overrule"  # the action that goes on against the advice to stop
_GAP_CAUSES = {
    "link": "Link lost",
    "suspended": "Computer stood still",
    "disk": "Could not write",
    "stopped": "Not recording",
}


def departures(journal: Journal) -> dict[str, int]:
    """What a reader should look into, counted for page one."""
    return {
        "voided steps": len(_voids(journal)),
        "figures corrected": sum(each.name != EXPLANATION for each in journal.corrections),
        "amendments of the boat": len(journal.of_kind("amended")),
        "warnings overruled": len(_overruled(journal)),
        "alarms": len(_alarms(journal)),
        "gaps in the data": len(_gaps(journal)),
        "notes": len(journal.of_kind("note")),
    }


def conduct(recorded: Recorded) -> Iterator[Block]:
    journal = recorded.journal
    began = when(journal.entries[0].wall_time)
    yield Text(f"Times count from the opening of {recorded.name}, at {began}.")
    topics = (
        ("Voided steps", ("Time", "What was voided", "Reason"), "lww", _voids(journal)),
        ("Corrections", ("Time", "What was corrected", "Reason"), "lWw", _corrections(journal)),
        ("Overruled warnings", ("Time", "At", "Warning"), "lwW", _overruled(journal)),
        ("Alarms", ("From", "Until", "Alarm", "Acknowledged"), "llwl", _alarms(journal)),
        ("Gaps in the data", ("From", "Until", "Sensor", "Cause"), "lllw", _gaps(journal)),
        ("Stops and choices", ("Time", "What", "Reason"), "lww", _choices(recorded)),
        ("Notes", ("Time", "Note"), "lw", _notes(journal)),
        ("Doubtful readings", ("Time", "At", "Why"), "lwW", _doubtful(journal)),
        ("Typed values", ("Test", "Typed in place of a sensor's reading"), "lw", _typed(journal)),
        (
            "Advice other than to go on",
            ("Time", "Advice", "What the operator did"),
            "lWw",
            _advice(journal),
        ),
    )
    if empty := [title.lower() for title, _, _, rows in topics if not rows]:
        yield Text(f"The recording holds none of these: {'; '.join(empty)}.")
    for title, headers, layout, rows in topics:
        if rows:
            yield Heading(title)
            yield Table(headers, layout, rows)
    if entered := _from_a_phone(journal):
        yield Heading("Entered on a phone")
        yield Text("All else was entered at the terminal.")
        yield Table(("Time", "What", "Phone"), "lWl", entered)


def _summary(journal: Journal, answer: Answer) -> Text:
    return Text(answer.summary, note="voided later" if answer.seq in journal.void_reasons else "")


def _voids(journal: Journal) -> list[Row]:
    """Going back from a screen that was no step is no event."""
    answers = {answer.seq: answer for answer in journal.answers_as_given}
    rows: list[Row] = []
    for entry in journal.of_kind("void"):
        answer = answers.get(entry.data["seq"])
        if answer and answer.kind != "step" and entry.data.get("back"):
            continue
        taken = f"{answer.test or 'all tests'}, taken at {clock(answer.time_s)}" if answer else ""
        what = Text(entry.data["summary"], note=taken)
        rows.append((clock(entry.time_s), what, entry.data["reason"]))
    return rows


def _corrections(journal: Journal) -> list[Row]:
    return [
        (clock(entry.time_s), correction_in_words(entry.data), entry.data["reason"])
        for entry in journal.of_kind("correction", "amended")
    ]


def _overruled(journal: Journal) -> list[Row]:
    """Doubts that were gone past, and advice to stop that was not taken."""
    rows: list[Row] = []
    for answer in journal.all_answers:
        warnings: list[Cell] = list(answer.overruled)
        if answer.action == _OVERRULE:
            warnings.append(Text(answer.advice, note=answer.reason))
        rows += [(clock(answer.time_s), _summary(journal, answer), each) for each in warnings]
    return rows


def _alarms(journal: Journal) -> list[Row]:
    rows: list[list[Cell]] = []
    raised: dict[str, list[list[Cell]]] = {}
    for entry in journal.of_kind("alarm", "acknowledged"):
        if entry.kind == "acknowledged":
            for row in (row for name in entry.data["alarms"] for row in raised.get(name, [])):
                row[3] = row[3] or clock(entry.time_s)
        elif entry.data["raised"]:
            words = entry.data["text"]
            alarm = Text(f"Urgent: {words}", "fail") if entry.data.get("urgent") else words
            rows.append([clock(entry.time_s), "not ended", alarm, ""])
            raised.setdefault(entry.data["name"], []).append(rows[-1])
        else:
            for row in raised.pop(entry.data["name"], []):
                row[1] = clock(entry.time_s)
    return list(rows)


def _gaps(journal: Journal) -> list[Row]:
    # A lost link has one entry when it goes and another when it is back.
    gaps = (entry.data for entry in journal.of_kind("gap"))
    latest = {(gap["cause"], gap["sensor"], gap["from_s"]): gap for gap in gaps}
    return [
        (
            clock(gap["from_s"]),
            "not ended" if gap["to_s"] is None else clock(gap["to_s"]),
            gap["sensor"] or "all",
            Text(_GAP_CAUSES.get(gap["cause"], gap["cause"]), note=gap["text"]),
        )
        for gap in latest.values()
    ]


def _choices(recorded: Recorded) -> list[Row]:
    """A test that was picked and left with no step leaves no mark."""
    journal = recorded.journal
    tests = {None, *(procedure.name for procedure, _ in recorded.tests.tests)}
    events: list[tuple[float, Cell, str]] = [
        (answer.time_s, _summary(journal, answer), answer.reason or "–")
        for answer in journal.all_answers
        if (answer.action or answer.reason) and answer.action != _OVERRULE and answer.test in tests
    ]
    for entry in journal.of_kind("resumed"):
        events.append((entry.time_s, f"Recording resumed at {when(entry.wall_time)}", "–"))
    for entry in journal.of_kind("reconnected"):
        events.append((entry.time_s, f"{entry.data['sensor']} came back after its zeroing", "–"))
    events.sort(key=lambda event: event[0])
    return [(clock(time_s), what, reason) for time_s, what, reason in events]


def _from_a_phone(journal: Journal) -> list[Row]:
    rows: list[Row] = []
    lead = {"void": "Voided: ", "note": "Note: ", "photo": "Photograph: "}
    for entry in journal.of_kind(
        "device", "answer", "correction", "amended", "void", "note", "photo"
    ):
        data = entry.data
        if data.get("device"):
            what = data.get("text") or data.get("summary") or data.get("subject")
            what = lead.get(entry.kind, "") + (what or "; ".join(data.get("changes", ())))
            rows.append((clock(entry.time_s), what, data["device"]))
    return rows


def _notes(journal: Journal) -> list[Row]:
    return [(clock(entry.time_s), entry.data["text"]) for entry in journal.of_kind("note")]


def _doubtful(journal: Journal) -> list[Row]:
    rows: list[Row] = []
    for answer in journal.answers:
        for reading in answer.readings.values():
            reasons = ["taken before the motion died down"] * reading.rough
            reasons += [f"wild samples left out: {reading.spikes}"] * bool(reading.spikes)
            if reasons:
                why = f"{reading.sensor}: {'; '.join(reasons)}"
                rows.append((clock(answer.time_s), answer.summary, why))
    return rows


def _typed(journal: Journal) -> list[Row]:
    counts: dict[str, Counter[str]] = {}
    for answer in journal.answers:
        for name in answer.typed:
            counts.setdefault(answer.test or "", Counter())[label_and_unit(name)[0]] += 1
    return [
        (test, ", ".join(f"{label} (×{count})" for label, count in own.items()))
        for test, own in counts.items()
    ]


def _advice(journal: Journal) -> list[Row]:
    return [
        (
            clock(answer.time_s),
            answer.advice,
            Text(answer.summary, note="overruled a warning" if answer.overruled else ""),
        )
        for answer in journal.all_answers
        if (prompt := prompt_answered(journal, answer.seq)) and prompt.advice
        if answer.advice and prompt.advice.kind != "go"
    ]

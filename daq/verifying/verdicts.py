"""Whether the stored steps give the verdicts that were stored."""

from typing import Any

from daq.live.rederive import first_difference
from daq.live.stored_prompts import day_to_store
from daq.recording.revisions import Revisions
from daq.recording.setup import Setup
from daq.rescoring import Outcome, is_verdict_shown, rescored, verdicts_shown
from daq.verifying.course import altered, blaming
from protocols import day
from protocols.procedure.journal import Entry, Journal
from protocols.procedure.procedure import Situation


def check_verdicts(situation: Situation) -> None:
    """Raises BreakError, unless a correction of the scoring explains the difference."""
    journal = situation.journal
    for entry in filter(is_verdict_shown, journal.entries):
        if Revisions.at(journal, entry.seq).scores_as_today:
            with blaming(entry.seq):
                _check_verdict_shown(entry, situation)
    with blaming(journal.entries[-1].seq):
        for entry in journal.of_kind("finished"):
            _check_finish(entry, situation)
        for each in rescored(journal, day.results(situation)):
            if each.reason is None:
                raise altered(each.seq, _difference(each.test, each.then, each.today))


def _check_verdict_shown(entry: Entry, whole: Situation) -> None:
    seen = Journal(whole.journal.entries[: entry.data.get("follows_seq", entry.seq - 1)])
    situation = Situation(Setup(boat_toml=seen.boat_toml).boat, seen, roles=whole.roles)
    test, shown = entry.data["test"], Outcome.stored_in(entry.data["context"])
    found = {each.test: Outcome.of(each) for each in day.results_in_hand(situation)}[test]
    if shown != found:
        raise altered(entry.seq, _difference(test, shown, found))


def _check_finish(entry: Entry, situation: Situation) -> None:
    journal, today, stored = situation.journal, day_to_store(situation), entry.data
    revisions = Revisions.at(journal, entry.seq)
    # The steps are facts: whatever the scoring, each column that was stored keeps its value.
    for test, steps in stored.get("steps", {}).items():
        found = today["steps"].get(test, [])
        if difference := first_difference(_figures(steps, steps), _figures(found, steps), "step"):
            raise altered(entry.seq, f"in the {test} test, {difference}")
    difference = first_difference(stored["verdicts"], today["verdicts"], "verdicts")
    if difference and revisions.scores_as_today:
        raise altered(entry.seq, difference)
    for test in today["verdicts"].keys() - stored["verdicts"].keys():
        raise altered(entry.seq, f"the verdict of the {test} test is gone from it")

    said = [(result["test"], Outcome.stored_in(result)) for result in stored.get("results", ())]
    for test, (shown, seq) in verdicts_shown(journal).items():
        if test in stored["verdicts"] and _score_alike(Revisions.at(journal, seq), revisions):
            said.append((test, shown))
    for test, outcome in said:
        if (final := Outcome.stored_in(stored["verdicts"][test])) != outcome:
            raise altered(entry.seq, f"the {test} test is stored both as {final} and as {outcome}")


def _score_alike(one: Revisions, other: Revisions) -> bool:
    return (one.scoring, one.scoring_code) == (other.scoring, other.scoring_code)


def _figures(steps: list[dict[str, Any]], stored: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Only the numbers that were stored. Words may be a release's own."""
    if len(steps) != len(stored):
        return steps
    return [
        {key: step.get(key) for key, value in then.items() if isinstance(value, int | float)}
        for step, then in zip(steps, stored, strict=True)
    ]


def _difference(test: str, stored: Outcome, found: Outcome) -> str:
    return f"in the {test} test, {first_difference(stored._asdict(), found._asdict())}"

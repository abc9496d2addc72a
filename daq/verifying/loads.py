"""Whether the loads that release 0.1.0 wrote into its prompts follow from the weighings.

Later guides name the weighings themselves, and their steps add those up.
"""

from collections import defaultdict
from itertools import accumulate
from math import isclose

from daq.recording.revisions import FIRST, Revisions
from protocols.procedure.journal import Answer, Journal

Sets = tuple[tuple[float, float], ...]  # the mass and the top-up of each

# By test: the topic of its weighings, and where a prompt's context has their total.
_TOTALS = {
    "flotation": ("weigh", "row", "mass_kg"),
    "gunwale-load": ("lot", "row", "mass_kg"),
    "wind-heel": ("lot", "row", "mass_kg"),
    "inclining": ("weight", "particulars", "weights_kg"),
}
_GRAM_KG = 0.001


class Loads:
    """Show it the answers in their order."""

    def __init__(self, journal: Journal) -> None:
        self._journal = journal
        self._totals_kg: dict[str | None, set[float]] = defaultdict(set)
        self._arrangements: set[Sets] = {()}

    def fault_in(self, answer: Answer) -> str | None:
        if Revisions.at(self._journal, answer.seq).scoring != FIRST:
            return None
        if answer.test == "offset-load" and "load" in answer.context:
            return self._fault_in_sets(answer)
        if answer.test in _TOTALS:
            return self._fault_in_total(answer, *_TOTALS[answer.test])
        return None

    def _fault_in_total(self, answer: Answer, topic: str, table: str, key: str) -> str | None:
        total_kg = answer.context.get(table, {}).get(key)
        if total_kg is None:
            return None
        before = Journal(self._journal.entries[: answer.seq - 1]).answers
        lots_kg = [
            lot.maybe_number("mass_kg") or 0
            for lot in before
            if (lot.test, lot.topic) == (answer.test, topic)
            and lot.context.get("heap") == answer.context.get("heap")
        ]
        known_kg = self._totals_kg[answer.test]
        for first in range(len(lots_kg)):
            known_kg.update(accumulate(lots_kg[first:]))
        if any(isclose(total_kg, each_kg, abs_tol=_GRAM_KG) for each_kg in known_kg):
            return None
        return f"no weighings give its load of {total_kg:g} kg"

    def _fault_in_sets(self, answer: Answer) -> str | None:
        sets = tuple((each["set_kg"], each["top_up_kg"]) for each in answer.context["load"]["sets"])
        if not any(_alike(sets, known) for known in self._arrangements):
            return f"no weighings give its load of {sum(map(sum, sets)):g} kg"
        self._arrangements |= {sets[:-1], tuple((set_kg, 0) for set_kg, _ in sets)}
        if answer.topic == "add" and not answer.action:
            self._arrangements |= _with_more(sets, answer.number("mass_kg"))
        return None


def _with_more(sets: Sets, mass_kg: float) -> set[Sets]:
    """As a new set, as more of the last set, or shared out as a top-up."""
    ways = {(*sets, (mass_kg, 0.0))}
    if sets:
        ways.add((*sets[:-1], (sets[-1][0] + mass_kg, sets[-1][1])))
        ways.add(tuple((set_kg, top_up_kg + mass_kg / len(sets)) for set_kg, top_up_kg in sets))
    return ways


def _alike(one: Sets, other: Sets) -> bool:
    pairs = zip(sum(one, ()), sum(other, ()), strict=False)
    return len(one) == len(other) and all(isclose(a, b, abs_tol=_GRAM_KG) for a, b in pairs)

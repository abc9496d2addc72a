"""What the journal of a swamped test says: the weights, the soaking and the rows."""

from dataclasses import dataclass
from math import floor
from typing import Any

from protocols.boat.us import as_us
from protocols.cfr183.swamped.limits import soak
from protocols.cfr183.swamped.step import BasicStep, LevelStep, Timing
from protocols.heeling import latest_before
from protocols.procedure.journal import Answer
from protocols.procedure.lots import LOT, any_typed, total
from protocols.procedure.procedure import Situation
from protocols.results import holds

HOUR_S = 3600
LOST = "lost"

# The heaps that each column is made of. The persons weight is in halves, for the stability test.
Heaps = dict[str, tuple[str, ...]]
_BASIC_HEAPS: Heaps = {
    "persons_weight_lb": ("persons",),
    "gear_weight_lb": ("gear",),
    "air_chambers_weight_lb": ("chambers",),
}
_LEVEL_HEAPS: dict[str, Heaps] = {
    "persons": {"persons_weight_lb": ("moved", "removed"), "gear_weight_lb": ("gear",)},
    "stability": {"persons_weight_lb": ("moved",), "gear_weight_lb": ("gear",)},
    "no-persons": {"persons_weight_lb": (), "gear_weight_lb": ()},
}


@dataclass(frozen=True)
class Soaking:
    """From the answer that she is swamped and loaded, until her first reading."""

    situation: Situation
    start: Answer

    @property
    def declared_h(self) -> float:
        """No more than since a weight was added to a boat that lay swamped without it."""
        hours = self.start.maybe_number("already_h") or 0
        first = min(self.situation.answers("swamp"), key=lambda a: a.seq, default=self.start)
        added = [lot for lot in self.situation.answers(LOT) if first.seq < lot.seq < self.start.seq]
        return min([hours, *((self.start.time_s - lot.time_s) / HOUR_S for lot in added)])

    @property
    def end(self) -> Answer | None:
        """Even if it is void, since the weights may have been moved after it."""
        later = (a for a in self.situation.journal.all_answers if a.seq > self.start.seq)
        return next((a for a in later if a.test == self.start.test and a.kind == "step"), None)

    @property
    def was_too_short(self) -> bool:
        """Only a corrected start or an amended boat can make it so."""
        needed_h = soak(as_us(self.situation.boat)).value or 0
        return self.end is not None and not holds(self.hours_until(self.end), ">=", needed_h)

    def hours_until(self, answer: Answer) -> float:
        hours = self.declared_h + (answer.time_s - self.start.time_s) / HOUR_S
        return floor(round(100 * hours, 6)) / 100

    def timing_until(self, answer: Answer) -> Timing:
        if self.declared_h:
            return "declared"
        resumes = self.situation.journal.of_kind("resumed")
        return "resumed" if any(self.start.seq < e.seq < answer.seq for e in resumes) else "timed"


def lots_of(situation: Situation, *heaps: str, before: Answer | None = None) -> list[Answer]:
    lots = [lot for lot in situation.answers(LOT) if lot.context["heap"] in heaps]
    return [lot for lot in lots if before is None or lot.seq < before.seq]


def water_of_the_day(situation: Situation) -> str:
    """From the first screen, as corrected."""
    return next(a for a in situation.journal.answers if a.topic == "occasion").text("water")


def row_answers(situation: Situation) -> list[Answer]:
    return [answer for answer in situation.answers() if answer.kind == "step"]


def basic_steps(situation: Situation) -> list[BasicStep]:
    steps = []
    for answer in row_answers(situation):
        answers, columns = _shared(situation, answer, _BASIC_HEAPS)
        is_afloat = answer.text("afloat") == "yes"
        steps.append(BasicStep.from_answers(*answers, **columns, afloat=is_afloat))
    return steps


def level_steps(situation: Situation) -> list[LevelStep]:
    steps = []
    for answer in row_answers(situation):
        loading = answer.context["loading"]
        heaps = _LEVEL_HEAPS[loading["flotation_test"]] | {"engine_weight_lb": ("engine",)}
        answers, columns = _shared(situation, answer, heaps)
        lost = {"above_water": "capsized"} if answer.action == LOST else {}
        steps.append(LevelStep.from_answers(*answers, **columns | loading | lost))
    return steps


def _shared(
    situation: Situation, answer: Answer, heaps: Heaps
) -> tuple[list[Answer], dict[str, Any]]:
    """The answers that a row rests on, and the columns that are worked out from them."""
    preparation, start = (latest_before(situation, answer, t) for t in ("prepare", "swamp"))
    assert preparation is not None
    assert start is not None
    soaking = Soaking(situation, start)
    end = soaking.end or answer
    lots = {column: lots_of(situation, *names, before=start) for column, names in heaps.items()}
    columns = {column: round(total(each, "lb"), 6) for column, each in lots.items()}
    return [preparation, start, answer], {
        **columns,
        "also_typed": [column for column, each in lots.items() if any_typed(each)],
        "material": preparation.text("material") or as_us(situation.boat).weights,
        "water": preparation.text("water") or water_of_the_day(situation),
        "soaked_h": soaking.hours_until(end),
        "soak_timing": soaking.timing_until(end),
    }

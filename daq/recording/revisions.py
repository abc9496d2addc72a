"""Which decoders, reading method and scoring each run used, and what has been corrected since.

A change that can give another sample, reading or verdict from the same recording adds a row here
or, for a decoder, in `sensors.corrections`. Decoders and reading methods stay runnable as
they were, so that `verify` can still tell an old fault from an edit.
"""

from collections.abc import Callable
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple, Self

from pydantic import Field

import protocols
from protocols.procedure.journal import Entry, Journal, Stored
from protocols.results import Result, Verdict
from sensors import corrections as decoder_corrections
from sensors.rig import Rig

FIRST = 1  # release 0.1.0, whose runs name no revisions


class ScoringCorrection(NamedTuple):
    revision: int  # the first that has it
    reason: str
    explains: Callable[[Verdict, Result], bool]  # given the verdict of the day and today's result


# By the first reading method that has each.
LAPSING_TARE = 2
READING_CORRECTIONS: dict[int, str] = {
    LAPSING_TARE: "A load cell kept its tare through a silence, in which it may have restarted.",
}

# The first that explains a difference is given as its reason.
SCORING_CORRECTIONS = (
    ScoringCorrection(
        2,
        "Figures are now compared with each other, and nothing passes while they disagree.",
        lambda then, now: then == "pass" and bool(now.open_queries),
    ),
    ScoringCorrection(
        2,
        "A side that was ended for a recorded reason now gives a crew limit, with no need to "
        "pass a limit first.",
        lambda then, now: now.test == "offset-load" and then in ("incomplete", now.verdict),
    ),
    ScoringCorrection(
        2,
        "Some sound ways of doing a test were taken for missing evidence, and are now accepted.",
        lambda then, _: then == "incomplete",
    ),
    ScoringCorrection(
        2,
        "Waivers, missing evidence and the conditions of a test are now judged more strictly.",
        lambda _, now: now.verdict != "pass",
    ),
)

READING_METHOD = max(READING_CORRECTIONS, default=FIRST)
SCORING = max(correction.revision for correction in SCORING_CORRECTIONS)
UNLISTED_CHANGE = "The way in which heelrig scores has changed since that day."


@cache
def scoring_code() -> str:
    """A digest of the scorers, so that a change which no row lists is still no alteration."""
    sources = sorted(Path(protocols.__file__).parent.rglob("*.py"))
    return sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()[:16]


class Revisions(Stored):
    """Stored as `revisions` in the `opened` and each `resumed` entry."""

    decoders: dict[str, int] = Field(default_factory=dict)  # by format
    reading_method: int = FIRST
    scoring: int = FIRST
    scoring_code: str = ""

    @classmethod
    def today(cls, rig: Rig) -> Self:
        formats = (sensor.format for sensor in rig.sensors)
        decoders = {name: decoder_corrections.revision(name) for name in formats}
        return cls(
            decoders=decoders,
            reading_method=READING_METHOD,
            scoring=SCORING,
            scoring_code=scoring_code(),
        )

    @classmethod
    def of_run(cls, start: Entry) -> Self:
        return cls.model_validate(start.data.get("revisions", {}))

    @classmethod
    def at(cls, journal: Journal, seq: int) -> Self:
        """Those of the run in which that entry was made."""
        return cls.of_run(run_start(journal, seq))

    @property
    def scores_as_today(self) -> bool:
        return self.scoring >= SCORING and self.scoring_code == scoring_code()

    def decoder(self, format_name: str) -> int:
        return self.decoders.get(format_name, FIRST)

    def reason_to_score_otherwise(self, then: Verdict, now: Result) -> str | None:
        since = (each for each in SCORING_CORRECTIONS if each.revision > self.scoring)
        listed = next((each.reason for each in since if each.explains(then, now)), None)
        needs_a_row = self.scoring == FIRST or (then, now.verdict) == ("fail", "pass")
        return listed or (None if needs_a_row or self.scores_as_today else UNLISTED_CHANGE)


def run_start(journal: Journal, seq: int) -> Entry:
    return next(e for e in reversed(journal.entries[:seq]) if e.kind in ("opened", "resumed"))

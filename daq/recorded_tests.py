"""A recording's tests as evidence: for the boat that it holds, or for her corrected file."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from daq.recording.reader import Recording
from daq.rescoring import Rescored, rescored
from protocols import day
from protocols.boat.boat import Boat
from protocols.boat.changes import changes_between
from protocols.catalogue import Performed
from protocols.errors import InputError
from protocols.procedure.procedure import Situation
from protocols.results import Query
from protocols.retesting import doubts_of_correction

if TYPE_CHECKING:
    from daq.rereading import Reread


@dataclass(frozen=True)
class RecordedTests:
    """Use it while the recording is open."""

    recording: Recording
    corrected_boat: Boat | None = None

    @cached_property
    def situation(self) -> Situation:
        recorded = self.recording.situation
        return replace(recorded, boat=self.corrected_boat or recorded.boat)

    @cached_property
    def boat_changes(self) -> tuple[str, ...]:
        """How the corrected file differs from the recording's boat, in words."""
        return tuple(changes_between(self.recording.situation.boat, self.situation.boat))

    @cached_property
    def tests(self) -> list[Performed]:
        """Raises InputError where a step that was taken cannot be true of the corrected boat."""
        tests, boat = day.performed(self.situation), self.situation.boat
        for procedure, steps in tests if self.boat_changes else ():
            where = f"{self.recording.path}, {procedure.title.lower()}"
            if not procedure.applies(boat):
                raise InputError(f"{where}: it does not apply to the boat as her file now has her.")
            for number, step in enumerate(steps, start=1):
                try:
                    procedure.check_step(boat, step)
                except InputError as error:
                    misfit = f"step {number} does not fit the boat as her file now has her"
                    raise InputError(f"{where}: {misfit}. {error}") from None
        return tests

    @cached_property
    def reread(self) -> list["Reread"]:
        if not any(answer.readings for answer in self.recording.journal.answers):
            return []
        from daq.rereading import reread  # slow to import

        return reread(self.recording)

    def queries(self, test: str) -> list[Query]:
        """Those that a corrected decoder, or a corrected boat file, raises against its steps."""
        again = "Take that reading again, or correct it."
        found = (each for each in self.reread if each.test == test)
        return [
            *(Query(name="reread", text=f"{each.text} {again}") for each in found),
            *doubts_of_correction(self.recording.situation.boat, self.situation.boat, test),
        ]

    @cached_property
    def rescored(self) -> list[Rescored]:
        """By the scoring alone: with the boat and the readings as they were recorded."""
        return list(rescored(self.recording.journal, day.results(self.recording.situation)))

    @property
    def altered(self) -> str | None:
        """What shows, without a whole `verify`, that the journal was edited."""
        if broken := self.recording.journal_break:
            return str(broken)
        return next((each.text.rstrip(".") for each in self.rescored if not each.reason), None)

    def refuse_if_altered(self) -> None:
        if self.altered:
            raise InputError(
                f"{self.recording.path} was altered or damaged, and gives no verdict: "
                f"{self.altered}. Use another copy of it. 'heelrig verify' says more."
            )

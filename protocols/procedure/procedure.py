"""What a test must provide to be guided, written as a sheet and scored."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, TypeVar, cast

from protocols.boat.boat import Boat
from protocols.figures import Figure
from protocols.model import Model
from protocols.procedure.display import Display
from protocols.procedure.journal import Answer, Journal
from protocols.procedure.prompt import Prompt
from protocols.results import Query, Result

StepT = TypeVar("StepT", bound=Model)


@dataclass(frozen=True)
class Situation:
    """All that a procedure may know."""

    boat: Boat
    journal: Journal
    test: str | None = None
    roles: frozenset[str] = frozenset()  # those that the rig has a sensor for

    def answers(self, *topics: str) -> list[Answer]:
        """This test's answers that still stand, oldest first; on any topic if none is named."""
        return [
            answer
            for answer in self.journal.answers
            if answer.test == self.test and (not topics or answer.topic in topics)
        ]

    def latest(self, *topics: str) -> Answer | None:
        answers = self.answers(*topics)
        return answers[-1] if answers else None

    def answer(self, seq: int) -> Answer | None:
        """As corrected; None once it is void."""
        return next((answer for answer in self.journal.answers if answer.seq == seq), None)

    def latest_since_picked(self, *topics: str) -> Answer | None:
        """For the boat's loading, which another test may have changed in the meantime."""
        picked = max((a.seq for a in self.journal.answers if a.topic == "pick"), default=0)
        answer = self.latest(*topics)
        return answer if answer and answer.seq > picked else None

    def just_did(self, topic: str) -> Answer | None:
        """The very latest answer, if it confirmed that topic with no void or break since."""
        last = self.journal.all_answers[-1]
        if last.test != self.test or last.topic != topic or last.action:
            return None
        # Going back one screen leaves her as she was. Any more, and weights may have moved.
        voids = [void for void in self.journal.of_kind("void") if void.seq > last.seq]
        if len(voids) > 1 or any(not void.data.get("back") for void in voids):
            return None
        return None if self.journal.interrupted_since(last.seq) else last


class Procedure(ABC, Generic[StepT]):
    """Scoring sees only steps, so a recording and its exported sheet cannot disagree.

    It holds no state, so a subclass may give a plain function as a `staticmethod`.
    """

    name: ClassVar[str]
    title: ClassVar[str]
    step_type: type[StepT]  # one row of the sheet; its fields are the columns
    rare_columns: ClassVar[tuple[str, ...]] = ()  # off a blank sheet, unless its rows name them

    @abstractmethod
    def applies(self, boat: Boat) -> bool:
        """Whether the operator may pick it for this boat."""

    def is_required(self, boat: Boat) -> bool:
        """Whether the boat's edition and option call for it."""
        return self.applies(boat)

    def figures(self, boat: Boat) -> list[Figure]:
        """What to bring to the dock. Raises InputError where the boat file asks the impossible."""
        return []

    @abstractmethod
    def next_prompt(self, situation: Situation) -> Prompt | None:
        """None once there is nothing left to do."""

    @abstractmethod
    def steps(self, situation: Situation) -> list[StepT]:
        """The journal as a sheet."""

    @property
    def row_type(self) -> type[Model]:
        """The columns that a typed sheet may have, where there are more than a step's own."""
        return self.step_type

    def step_from_row(self, boat: Boat, row: Model, earlier: Sequence[StepT]) -> StepT:
        return cast(StepT, row)

    def blank_rows(self, boat: Boat) -> list[dict[str, str]]:
        """What can be filled in on a sheet before the test. Never a measurement."""
        return []

    @abstractmethod
    def check_step(self, boat: Boat, step: StepT) -> None:
        """Raise InputError for a row that cannot be true of this boat, on a sheet or a screen."""

    @abstractmethod
    def score(self, boat: Boat, steps: Sequence[StepT]) -> Result:
        """With its own queries: see `protocols.queries.queried`."""

    def queries_beside(
        self, boat: Boat, steps: Sequence[StepT], others: Mapping[str, Sequence[Any]]
    ) -> Iterable[Query]:
        """Where these steps disagree with those of her other tests, which are given by name."""
        return ()

    @abstractmethod
    def display(self, situation: Situation) -> Display: ...

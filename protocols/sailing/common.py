"""What the three tests share: who needs them, where they are known from, and their clock."""

from collections.abc import Sequence

from protocols.boat.boat import Boat
from protocols.procedure.procedure import Procedure, StepT
from protocols.results import Check, Finding, Interpretation, Result

SECONDARY_SOURCE = (
    "This test is of a superseded edition, and is known from a secondary source. "
    "Check it against your own copy of the standard."
)


class RecoveryTest(Procedure[StepT]):
    def applies(self, boat: Boat) -> bool:
        return self.name in boat.edition.options[boat.option].recovery_tests

    def result(
        self,
        findings: Sequence[Finding],
        clause: str,
        if_passed: str,
        interpretation: Interpretation,
        *,
        notes: Sequence[str] = (),
        signs: Sequence[str] = (),
    ) -> Result:
        remarks = {
            "notes": (*notes, SECONDARY_SOURCE),
            "signs": tuple(signs),
            "interpretations": (interpretation,),
        }
        result = Result.of(self.name, self.title, findings, clause, if_passed)
        return result.model_copy(update=remarks)


def is_part_2(boat: Boat) -> bool:
    return boat.standard.startswith("ISO 12217-2")


def observed(name: str, clause: str, met: bool | None, question: str, if_not: str) -> Finding:
    """Something that the boat did, or failed to do."""
    return Finding(
        Check.declared(name, clause, met),
        f"Nobody has said whether {question}." if met is None else if_not,
    )


def confirmed(name: str, clause: str, met: bool | None, what: str) -> Finding:
    """Something that the testers did. Without it the test does not count, and no boat fails."""
    return Finding(Check.declared(name, clause, met or None), f"Nobody has confirmed {what}.")

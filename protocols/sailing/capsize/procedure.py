"""The capsize-recovery test on the water."""

from collections.abc import Sequence

from protocols.boat.boat import Boat
from protocols.figures import Figure
from protocols.procedure.display import Display
from protocols.procedure.procedure import Situation
from protocols.queries import with_queries
from protocols.results import Result
from protocols.sailing.capsize import guide, scoring
from protocols.sailing.capsize.scoring import Step
from protocols.sailing.common import RecoveryTest


class CapsizeRecovery(RecoveryTest[Step]):
    name = "capsize-recovery"
    title = "Capsize-recovery test"
    step_type = Step

    next_prompt = staticmethod(guide.next_prompt)
    steps = staticmethod(guide.steps)

    def figures(self, boat: Boat) -> list[Figure]:
        return [scoring.afloat_time(boat), scoring.righting_time(boat)]

    def check_step(self, boat: Boat, step: Step) -> None:
        scoring.check_step(step)

    def score(self, boat: Boat, steps: Sequence[Step]) -> Result:
        result = self.result(
            list(scoring.findings(boat, steps)),
            scoring.clause(boat),
            "She floats capsized, her crew can right her, and she then carries them.",
            scoring.ATTEMPTS,
            signs=list(scoring.manual_entries(boat, steps)),
        )
        return with_queries(result, boat, steps, scoring.queries(boat, steps))

    def display(self, situation: Situation) -> Display:
        done = {step.recovery_stage for step in guide.steps(situation) if step.succeeded}
        return Display(progress=f"{len(done)} of 4 stages done")

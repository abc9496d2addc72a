"""From steps to a verdict."""

from collections.abc import Iterator, Sequence

from protocols.boat.boat import Boat
from protocols.flotation import remarks
from protocols.flotation.findings import (
    conditions,
    deciding_trial,
    limits_with,
    preparation,
    runs_of,
    trial,
)
from protocols.flotation.limits import Limits
from protocols.flotation.queries import queries
from protocols.flotation.step import Run, Step
from protocols.queries import queried
from protocols.results import Check, Finding, Result

NAME = "flotation"
TITLE = "Flotation test"


@queried(queries)
def score(boat: Boat, steps: Sequence[Step]) -> Result:
    limits = limits_with(boat, steps)
    findings = list(_findings(limits, steps))
    result = Result.of(
        NAME, TITLE, findings, f"Annex {limits.rules.annex}", "Swamped, the boat met every limit."
    )
    motions = tuple(f"{s.run.title}: {s.motion}." for s in steps if s.run and s.motion)
    warning = " It was still moving at the reading, and may be sinking slowly." if motions else ""
    waived = result.verdict == "pass" and _carried_extra_load(limits, steps)
    return result.model_copy(
        update={
            "summary": result.summary + warning,
            "deviations": (*motions, *remarks.deviations(limits, steps)),
            "notes": tuple(remarks.notes(limits, steps, waived=waived)),
            "waivers": tuple(remarks.waivers(limits, steps)),
            "signs": tuple(remarks.signs(limits, steps, result.verdict)),
            "interpretations": tuple(remarks.interpretations(limits, steps, waived=waived)),
        }
    )


def _findings(limits: Limits, steps: Sequence[Step]) -> Iterator[Finding]:
    for without_outboard in conditions(limits, steps):
        yield from preparation(limits, steps, without_outboard)
        for run in runs_of(limits.phases, without_outboard):
            if decided := deciding_trial(limits, steps, run):
                yield from decided.findings
            else:
                check = Check.declared(run.title, limits.figure(run.phase).clause, None)
                yield Finding(check, f"{run.title}: not tested.")


def waives_downflooding_height(boat: Boat, steps: Sequence[Step]) -> bool:
    """6.8: the flotation test is passed, and with the extra load too."""
    carried = _carried_extra_load(limits_with(boat, steps), steps)
    return carried and score(boat, steps).verdict == "pass"


def _carried_extra_load(limits: Limits, steps: Sequence[Step]) -> bool:
    def carried(without_outboard: bool) -> bool:
        if decided := deciding_trial(limits, steps, Run("extra-load", None, without_outboard)):
            return decided.verdict == "pass"
        plain = Run("buoyancy", None, without_outboard)  # its load may have been heavy enough
        tried = [s.model_copy(update={"phase": "extra-load"}) for s in steps if s.run == plain]
        return any(trial(limits, step).verdict == "pass" for step in tried)

    return limits.may_waive and all(map(carried, conditions(limits, steps)))

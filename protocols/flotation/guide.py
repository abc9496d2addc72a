"""The order of a flotation test."""

from protocols.flotation.findings import deciding_trial, trial
from protocols.flotation.preparation import preparation_prompt
from protocols.flotation.progress import CARRY_ON, FINISH, Progress
from protocols.flotation.swamping import Swamping
from protocols.flotation.trimming import trim_prompt
from protocols.flotation.weighing import weights_or_prompt
from protocols.procedure.mounting import mounting_prompt
from protocols.procedure.prompt import Prompt, choice


def next_prompt(progress: Progress) -> Prompt | None:
    run, situation = progress.run, progress.situation
    if run is None:
        return None if progress.chosen == FINISH else _ending_prompt(progress)
    prompt = (
        preparation_prompt(progress, run.without_outboard)
        # A level shows heel from upright as it is. Only a sensor needs her list, for its zero.
        or (mounting_prompt(situation) if situation.roles & {"heel", "trim"} else None)
        or trim_prompt(situation)
    )
    if prompt:
        return prompt
    weights = weights_or_prompt(progress, run.phase)
    if isinstance(weights, Prompt):
        return weights
    return Swamping(progress, run, weights).next_prompt()


def _ending_prompt(progress: Progress) -> Prompt:
    limits = progress.limits
    options = {FINISH: "Finish the test"}
    if progress.pending:
        options[CARRY_ON] = "Carry on with the rest"
    for run in (*progress.optional, *progress.required):
        if decided := deciding_trial(limits, progress.steps, run):
            options[run.title] = f"Repeat: {run.title} ({decided.verdict})"
        elif run in progress.optional:
            options[run.title] = run.title

    instruction = "Every swamping is done. Finish, or choose one to do."
    details = []
    if progress.has_just_failed:
        findings = trial(limits, progress.swampings[-1][1]).findings
        failure = next(each.words for each in findings if each.check.verdict == "fail")
        instruction = f"FAILED. {failure}"
        details.append("A failure stands even after a repeat. If it was a mistake, correct it.")
    elif progress.optional:
        details.append("If she also carries an extra load, her openings need no measuring.")
    return Prompt(
        topic="ending",
        title="What next",
        instruction=instruction,
        details=tuple(details),
        help=(
            "Repeat a swamping that is incomplete. A repeat does not undo a failure: if a figure "
            "was mistyped, correct it, and if the swamping was spoilt, void it.",
            "The extra load is 75 kg a person and a tenth of her stores, on top of the last load. "
            "If she carries it, the downflooding-height test is waived. If not, she loses only "
            "the waiver.",
        ),
        fields=(choice("next", "Next", options, default=FINISH),),
    )

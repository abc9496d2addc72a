"""One row of a capsize-recovery sheet, and what is required of each stage."""

from collections.abc import Iterator, Sequence
from typing import Literal

from pydantic import Field

from protocols.boat.boat import Boat
from protocols.boat.conditions import PERSON_KG
from protocols.columns import is_confirmed
from protocols.declarations import HELPED, loss_in
from protocols.errors import InputError
from protocols.figures import Figure
from protocols.outboards import engine_queries
from protocols.procedure.step import StepBase
from protocols.queries import Query
from protocols.results import Check, Finding, Interpretation, holds
from protocols.sailing.common import confirmed, is_part_2, observed

FIVE_MINUTES_S = 300.0
MOST_ATTEMPTS = 3
QUICKEST_RIGHTING_S = 12  # less is likelier to be minutes
LONGEST_WATCH_S = 1200
HEAVIEST_PERSON_KG = 130
LABELS = "The warning labels that the edition sets for a boat that may capsize (6.6.10 or 7.4.2)."
ATTEMPTS = Interpretation(
    number=53,
    text="Only the first three attempts at righting count, by no more persons than the crew "
    "limit. The first to succeed in under 5 minutes gives the least crew and crew mass.",
)

Stage = Literal["capsized", "righting", "one-person", "full-crew"]


class Step(StepBase):
    recovery_stage: Stage = Field(description="The stage of the test.")
    succeeded: bool | None = Field(None, description="She floated as required, or was righted.")
    duration_s: float | None = Field(None, gt=0, description="Watched, or taken to right her.")
    persons: int | None = Field(None, ge=1, description="Who righted her, or were aboard.")
    crew_mass_kg: float | None = Field(None, gt=0, description="Their mass together.")
    prepared: bool | None = Field(None, description="Empty and rigged; on any row.")
    technique: str = Field("", description="How she was righted, for the owner's manual.")
    likelihood: str = Field("", description="Of a capsize in normal use, for the owner's manual.")

    @property
    def outside_support(self) -> str | None:
        return loss_in(self.note, self.technique, losses=HELPED) if self.succeeded else None


def check_step(step: Step) -> None:
    if step.persons and step.crew_mass_kg and not 15 <= step.crew_mass_kg / step.persons <= 200:
        raise InputError("crew_mass_kg: give the mass of all those persons together, in kg.")


def clause(boat: Boat, stage: Stage | None = None) -> str:
    in_part_2 = {
        "capsized": "6.8.6",
        "righting": "6.8.8",
        "one-person": "6.8.10",
        "full-crew": "6.8.11",
    }
    in_part_3 = {
        "capsized": "6.6.4",
        "righting": "6.6.6",
        "one-person": "6.6.8",
        "full-crew": "6.6.9",
    }
    if stage is None:
        return "6.8" if is_part_2(boat) else "6.6"
    return (in_part_2 if is_part_2(boat) else in_part_3)[stage]


def afloat_time(boat: Boat) -> Figure:
    label, where = "She must float for more than", clause(boat, "capsized")
    time_s = boat.edition.constants.given("capsize_afloat_s") or FIVE_MINUTES_S
    figure = Figure(name="capsize_afloat_s", label=label, clause=where, value=time_s, unit="s")
    return figure.as_supplied(boat, "higher")


def righting_time(boat: Boat) -> Figure:
    label, where = "She must be righted in under", clause(boat, "righting")
    time_s = boat.edition.constants.given("capsize_righting_s") or FIVE_MINUTES_S
    figure = Figure(name="capsize_righting_s", label=label, clause=where, value=time_s, unit="s")
    return figure.as_supplied(boat, "lower")


def in_minutes(time: Figure) -> str:
    return f"{(time.value or 0) / 60:.3g} minutes"


def of_stage(steps: Sequence[Step], stage: Stage) -> list[Step]:
    return [step for step in steps if step.recovery_stage == stage]


def righted(boat: Boat, steps: Sequence[Step]) -> Step | None:
    for attempt in of_stage(steps, "righting")[:MOST_ATTEMPTS]:
        in_time = attempt.duration_s and holds(
            attempt.duration_s, "<", righting_time(boat).value or 0
        )
        if attempt.succeeded and in_time and (attempt.persons or 0) <= boat.crew_limit:
            return attempt
    return None


def queries(boat: Boat, steps: Sequence[Step]) -> Iterator[Query]:
    if steps:
        yield from engine_queries(boat)
    for index, step in enumerate(steps):
        where = clause(boat, step.recovery_stage)
        for name, text in _doubts(step, of_stage(steps, step.recovery_stage)):
            yield Query(name=name, text=text, clause=where, step=index, explainable=True)


def _doubts(step: Step, same_stage: Sequence[Step]) -> Iterator[tuple[str, str]]:
    stage, time_s = step.recovery_stage, step.duration_s
    persons = step.persons or (1 if stage == "one-person" else None)
    each_kg = step.crew_mass_kg / persons if persons and step.crew_mass_kg else None
    if stage == "righting":
        if step.succeeded and time_s and time_s < QUICKEST_RIGHTING_S:
            yield (
                "quick-righting",
                f"She was righted in {time_s:g} s. Check that it is not minutes.",
            )
        if step.succeeded and each_kg and each_kg > HEAVIEST_PERSON_KG:
            text = (
                f"Those who righted her weigh {each_kg:.0f} kg each. Check their mass and number."
            )
            yield "heavy-crew", text
        return
    if step.succeeded is None and any(other.succeeded for other in same_stage):
        yield "no-outcome", f"One '{stage}' row does not say how she floated. One failure stands."
    if step.succeeded and time_s and time_s > LONGEST_WATCH_S:
        yield (
            "long-watch",
            f"She was watched for {time_s:g} s, far longer than is needed. Check the time.",
        )
    if step.succeeded and stage != "capsized" and each_kg and each_kg < PERSON_KG:
        yield (
            "light-crew",
            f"Those aboard weigh {each_kg:.1f} kg each, and the test needs {PERSON_KG:g} kg. "
            "Correct the figure, or say what made up the difference.",
        )


def findings(boat: Boat, steps: Sequence[Step]) -> Iterator[Finding]:
    prepared = is_confirmed(steps, "prepared")
    yield confirmed("Prepared", clause(boat), prepared, "that she was prepared")
    yield from _floating(boat, steps, "capsized", "Floats capsized", "She sinks when capsized.")
    yield from _righting(boat, steps)
    low = "With one person aboard, she floats too low to be pumped or bailed out."
    yield from _floating(boat, steps, "one-person", "Can be bailed with one aboard", low)
    low = "With her crew aboard, she does not float level with 2/3 of her edge showing."
    yield from _floating(boat, steps, "full-crew", "Floats level with her crew", low)


def _floating(
    boat: Boat, steps: Sequence[Step], stage: Stage, name: str, if_not: str
) -> Iterator[Finding]:
    """A failure stands, whatever comes after it."""
    rows, where = of_stage(steps, stage), clause(boat, stage)
    if not rows:
        yield Finding(Check.declared(name, where, None), f"The stage '{stage}' has not been done.")
        return
    step = next((row for row in rows if row.succeeded is False), rows[-1])
    yield observed(name, where, step.succeeded, f"the stage '{stage}' succeeded", if_not)
    if step.succeeded is False or stage == "one-person":
        return
    needed = afloat_time(boat)
    check = Check.compare(
        f"{name}: time",
        where,
        step.duration_s,
        ">",
        needed.value,
        "s",
        supplied_source=needed.supplied_source,
        otherwise="incomplete",
    )
    yield Finding(check, f"{stage}: she must be watched for more than {in_minutes(needed)}.")
    if stage == "full-crew":
        check = Check.compare(
            "Crew aboard",
            where,
            step.persons,
            ">=",
            boat.crew_limit,
            "persons",
            otherwise="incomplete",
        )
        yield Finding(check, f"{stage}: the crew limit of {boat.crew_limit} must be aboard.")


def _righting(boat: Boat, steps: Sequence[Step]) -> Iterator[Finding]:
    where, name = clause(boat, "righting"), "Righted by her crew"
    allowed = righting_time(boat)
    if best := righted(boat, steps):
        check = Check.compare(
            name,
            where,
            best.duration_s,
            "<",
            allowed.value,
            "s",
            supplied_source=allowed.supplied_source,
        )
        yield Finding(check, "")
        known = bool(best.persons and best.crew_mass_kg)
        yield confirmed(
            "Least crew and their mass", where, known, "who righted her, and their mass"
        )
        return
    attempts = of_stage(steps, "righting")[:MOST_ATTEMPTS]
    failed = [
        a for a in attempts if a.succeeded is False or (a.duration_s or 0) >= (allowed.value or 0)
    ]
    if len(failed) == MOST_ATTEMPTS:
        words = f"In three attempts, her crew did not right her in under {in_minutes(allowed)}."
        yield Finding(Check.declared(name, where, False), words)
    else:
        words = f"No attempt by {boat.crew_limit} persons or fewer has righted her in a known time."
        yield Finding(Check.declared(name, where, None), words)


def manual_entries(boat: Boat, steps: Sequence[Step]) -> Iterator[str]:
    best = righted(boat, steps)
    if best is None or best.crew_mass_kg is None:
        return
    likelihood = next((step.likelihood for step in steps if step.likelihood), "")
    yield (
        f"Owner's manual: righting her takes a crew of at least {best.persons}, of "
        f"{best.crew_mass_kg:.0f} kg together. Technique: {best.technique or 'to be written'}. "
        f"Likelihood of a capsize: {likelihood or 'to be written'}."
    )
    if not is_part_2(boat):
        yield LABELS

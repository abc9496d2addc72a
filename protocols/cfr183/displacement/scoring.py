"""One row of a capacity sheet, and whether the rows bear out the displacement in her file."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import inf
from typing import Literal

from pydantic import Field

from protocols.boat.boat import Boat
from protocols.boat.us import UsBoat, as_us
from protocols.cfr183 import readings
from protocols.cfr183.boat_queries import FRESH_WATER_LB_FT3, boat_queries, greatest_beam_ft
from protocols.cfr183.capacity import LOAD_SHARES, WEIGHT_CLAUSES, plate_of, whole
from protocols.cfr183.findings import against, confirmed
from protocols.cfr183.freeboard_trend import beyond_her_freeboard
from protocols.cfr183.witnesses import Witnessed, unwitnessed
from protocols.columns import is_confirmed
from protocols.declarations import FLOODING, UPSET, loss_in
from protocols.errors import InputError
from protocols.figures import Figure
from protocols.procedure.step import StepBase
from protocols.queries import Query, queried
from protocols.results import Finding, Result, holds

NAME = "capacity"
TITLE = "Weight and persons capacity"
FREEBOARD_NOISE_IN = 0.5
SEA_WATER_SHARE = 1.025  # the most that any water lifts, against fresh
UNCLAIMED_SHARE = 1.1  # of the load that her file says would sink her


class Step(StepBase):
    level_load_lb: float = Field(
        ge=0, description="All that is aboard besides her boat weight, with any engine."
    )
    outcome: Literal["dry", "limit", "water"] | None = Field(
        None, description="She stayed dry; was dry but could take no more; took water."
    )
    freeboard_in: float | None = Field(None, description="To where water would first come in.")
    level: bool | None = Field(None, description="She floats level, across and along.")
    prepared: bool | None = Field(
        None, description="Her fittings are in, fixed tanks are full, and no opening is plugged."
    )

    @property
    def unrecorded_loss(self) -> str | None:
        return None if self.outcome == "water" else loss_in(self.note, losses=f"{UPSET}|{FLOODING}")


def check_step(boat: Boat, step: Step) -> None:
    if abs(step.freeboard_in or 0) > 12 * as_us(boat).hull_length_ft / 3:
        raise InputError("freeboard_in: that cannot be right for this boat. Give it in inches.")
    if step.outcome != "water" and (step.freeboard_in or 0) < 0:
        raise InputError(
            "she cannot be dry with her freeboard gone. Correct it, or say that water came aboard."
        )


def full_load(boat: UsBoat) -> Figure:
    """What her plate rests on. An inboard's formulas are not known, so it is all of her reserve."""
    plate, share = plate_of(boat), LOAD_SHARES.get(boat.subpart)
    reserve_lb = boat.max_displacement_lb - boat.boat_weight_lb
    return Figure(
        name="level_load_lb",
        label="Load that proves it, if she is tested and not calculated",
        clause=WEIGHT_CLAUSES[boat.subpart],
        value=round(plate.max_weight_lb / share, 6) if plate and share else reserve_lb,
        unit="lb",
    )


def borne_lb(steps: Sequence[Step]) -> float:
    """The most with which she floated level and dry, short of water and up to her limit."""
    wet_lb = [step.level_load_lb for step in steps if step.outcome == "water"]
    limit_lb = min((step.level_load_lb for step in steps if step.outcome == "limit"), default=inf)
    dry_lb = [s.level_load_lb for s in steps if s.level and s.outcome in ("dry", "limit")]
    dry_lb = [each for each in dry_lb if each <= limit_lb]
    return max((each for each in dry_lb if all(each < wet for wet in wet_lb)), default=0)


def is_at_her_limit(steps: Sequence[Step]) -> bool:
    return any(step.outcome in ("limit", "water") for step in steps)


def queries(boat: Boat, steps: Sequence[Step]) -> Iterator[Query]:
    boat = as_us(boat)
    yield from boat_queries(boat)
    clause = WEIGHT_CLAUSES[boat.subpart]
    dry = [index for index, step in enumerate(steps) if step.outcome != "water"]
    loadings = [(steps[index].level_load_lb, steps[index].freeboard_in) for index in dry]
    for at, text in beyond_her_freeboard(loadings):
        yield Query(name="freeboard-gone", text=text, clause=clause, step=dry[at], explainable=True)
    if holds(borne_lb(steps), ">=", full_load(boat).value or 0):
        read = [Witnessed(load_lb, inches is not None) for load_lb, inches in loadings]
        for at, text in unwitnessed(read, "her freeboard"):
            yield Query(
                name="load-unchecked", text=text, clause=clause, step=dry[at], explainable=True
            )
    yield from _beyond_her_file(boat, steps)
    yield from _against_her_size(boat, steps)


def _beyond_her_file(boat: UsBoat, steps: Sequence[Step]) -> Iterator[Query]:
    """One weight may overshoot, but nobody goes on loading a boat that should have sunk."""
    reserve_lb, load_lb = boat.max_displacement_lb - boat.boat_weight_lb, borne_lb(steps)
    went_on = len({step.level_load_lb for step in steps if step.level_load_lb >= reserve_lb}) > 1
    if went_on and load_lb > UNCLAIMED_SHARE * reserve_lb:
        yield Query(
            name="more-than-filed",
            text=f"She bore {load_lb:.1f} lb, but by her file {reserve_lb:g} lb would sink her. "
            "Check the loads, her maximum displacement and her boat weight.",
            clause=WEIGHT_CLAUSES[boat.subpart],
            explainable=True,
        )


def _against_her_size(boat: UsBoat, steps: Sequence[Step]) -> Iterator[Query]:
    clause = WEIGHT_CLAUSES[boat.subpart]
    most_lb_in = SEA_WATER_SHARE * FRESH_WATER_LB_FT3 * boat.hull_length_ft
    most_lb_in *= greatest_beam_ft(boat) / 12
    for index, (before, after) in enumerate(pairwise(steps), start=1):
        added_lb, text = after.level_load_lb - before.level_load_lb, ""
        if added_lb < 0 and before.outcome == "dry":
            text = "Each row has all that is aboard. Check both."
        elif before.freeboard_in is not None and after.freeboard_in is not None:
            sunk_in = before.freeboard_in - after.freeboard_in
            if added_lb > most_lb_in * (sunk_in + FREEBOARD_NOISE_IN):
                text = f"That sinks her only {sunk_in:.1f} in, and a hull of her size would sink "
                text += f"{added_lb / most_lb_in:.1f} in or more. Check the loads and freeboards."
        if text:
            loads = (
                f"The load goes from {before.level_load_lb:.1f} lb to {after.level_load_lb:.1f} lb."
            )
            yield Query(
                name="load-against-freeboard",
                text=f"{loads} {text}",
                clause=clause,
                step=index,
                explainable=True,
            )


@queried(queries)
def score(boat: Boat, steps: Sequence[Step]) -> Result:
    boat = as_us(boat)
    full, load_lb, plate = full_load(boat), borne_lb(steps), plate_of(boat)
    what = "her fittings were aboard, her fixed tanks full, and no opening plugged"
    findings = [confirmed("Fitted out", full.clause, is_confirmed(steps, "prepared"), what)]
    bore = f"Level and dry, she bore {load_lb:.1f} lb"
    if is_at_her_limit(steps) and is_confirmed(steps, "level"):
        check, _ = against("Load borne level and dry", load_lb, ">=", full)
        share = LOAD_SHARES.get(boat.subpart)
        allows = f", and allows {whole(share * load_lb)} lb on her plate" if share else ""
        words = f"{bore} of the {full.text} that her file claims. That shows a displacement "
        words += f"of {whole(boat.boat_weight_lb + load_lb)} lb{allows}."
    else:
        check, _ = against("Load borne level and dry", load_lb, ">=", full, otherwise="incomplete")
        words = f"{bore} so far. Keep her level, and go on to {full.text}, or to her limit."
    proves = f"a maximum weight capacity of {plate.max_weight_lb} lb" if plate else "her file"
    findings.append(Finding(check, words))
    result = Result.of(NAME, TITLE, findings, full.clause, f"{bore}, which bears out {proves}.")
    return result.model_copy(update={"interpretations": (readings.PLATE,)})

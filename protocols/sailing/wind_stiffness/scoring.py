"""From the pulls to the wind that she stands up to, under full sail or reefed."""

from collections.abc import Sequence
from typing import NamedTuple

from protocols.boat.boat import Boat
from protocols.columns import is_confirmed, stated
from protocols.particulars import SIDES, Side
from protocols.results import Check, Finding, Interpretation, Verdict, holds
from protocols.sailing.common import confirmed
from protocols.sailing.wind_stiffness.limits import (
    GREATEST_HEEL_DEG,
    LEAST_REEFED_SHARE,
    clause,
    equivalent_wind_m_s,
    wind_speed,
)
from protocols.sailing.wind_stiffness.step import Step

AT_GREATEST_HEEL_DEG = GREATEST_HEEL_DEG - 1  # a pull cannot be stopped on the very degree
REEFING_SIGN = (
    "A warning label at the helm, and in the owner's manual the wind force at which to reef: "
    "her category rests on the reefed sail plan."
)
BOTH_SIDES = Interpretation(
    number=52,
    text="She is pulled down to both sides, and the wind found must exceed the table's. A pull "
    "counts only up to 45°, and up to the heel at which she begins to fill. From 44° on, "
    "too little wind fails.",
)


class Plan(NamedTuple):
    name: str
    area_m2: float
    lever_m: float


def plan(steps: Sequence[Step], prefix: str) -> Plan | None:
    area_m2, lever_m = stated(steps, f"{prefix}_area_m2"), stated(steps, f"{prefix}_lever_m")
    name = "reefed" if prefix == "reefed" else "full sail"
    return Plan(name, area_m2, lever_m) if area_m2 and lever_m else None


def usable_reef(steps: Sequence[Step]) -> Plan | None:
    full, reefed = plan(steps, "sail"), plan(steps, "reefed")
    if full and reefed and holds(reefed.area_m2, ">", LEAST_REEFED_SHARE * full.area_m2):
        return reefed
    return None


def wind_m_s(boat: Boat, step: Step, sails: Plan) -> float | None:
    if step.heeling is None:
        return None
    return equivalent_wind_m_s(*step.heeling, boat.hull_beam_m, sails.area_m2 * sails.lever_m)


def can_go_no_further(pulls: Sequence[Step]) -> bool:
    return any(
        pull.water in ("filling", "lost") or (pull.angle_deg or 0) >= AT_GREATEST_HEEL_DEG
        for pull in pulls
    )


def side_finding(boat: Boat, steps: Sequence[Step], side: Side, sails: Plan) -> Finding:
    pulls, needed = [step for step in steps if step.side == side], wind_speed(boat)
    wet_deg = [p.angle_deg for p in pulls if p.water in ("filling", "lost") and p.angle_deg]
    greatest_deg = min([GREATEST_HEEL_DEG, *wet_deg])
    counted = [
        pull
        for pull in pulls
        if pull.water in ("dry", "filling") and (pull.angle_deg or 0) <= greatest_deg
    ]
    best_m_s = max(filter(None, (wind_m_s(boat, pull, sails) for pull in counted)), default=None)
    # A pull that overshot 45° with wind to spare leaves it open whether she passed on the way.
    overshot = any(
        pull.water == "dry" and (wind_m_s(boat, pull, sails) or 0) > (needed.value or 0)
        for pull in pulls
        if not wet_deg and pull not in counted
    )
    ended = can_go_no_further(pulls) and not overshot
    otherwise: Verdict = "fail" if ended else "incomplete"
    name = f"To {side}, {sails.name}: wind"
    check = Check.compare(
        name,
        needed.clause,
        best_m_s,
        ">",
        needed.value,
        "m/s",
        supplied_source=needed.supplied_source,
        otherwise=otherwise,
    )
    if best_m_s is None and any(pull.water == "lost" for pull in pulls):
        return Finding(check, f"To {side}, she was lost before any reading. Pull more gently.")
    if best_m_s is None:
        return Finding(check, f"To {side}, no pull under 45° has tension, lever, heel and water.")
    found = f"To {side}, {sails.name}, she stands up to {best_m_s:.1f} m/s"
    mend = "" if ended else " Pull further, up to 45°."
    return Finding(check, f"{found}, and more than {needed.text} is needed.{mend}")


def findings(boat: Boat, steps: Sequence[Step]) -> tuple[list[Finding], Plan | None]:
    """And the sail plan that they are of: reefed only where full sail does not pass."""
    prepared = is_confirmed(steps, "prepared")
    found = [
        confirmed(
            "Prepared, with one person's weight", clause(boat), prepared, "that she was prepared"
        )
    ]
    sails = plan(steps, "sail")
    if sails is None:
        check = Check.declared("Sail plan", clause(boat), None)
        return [*found, Finding(check, "Give her sail area and its lever.")], None
    sides = [side_finding(boat, steps, side, sails) for side in SIDES]
    if any(check.verdict != "pass" for check, _ in sides) and (reef := usable_reef(steps)):
        sails, sides = reef, [side_finding(boat, steps, side, reef) for side in SIDES]
    return found + sides, sails

"""One row of a wind-heel sheet: a heeling to one side, or facts about a loading condition."""

from collections.abc import Sequence
from typing import Literal

from pydantic import Field

from protocols.boat.boat import Boat
from protocols.boat.conditions import Condition, ConditionName
from protocols.declarations import FLOODING, UPSET, loss_in
from protocols.errors import InputError
from protocols.particulars import Side
from protocols.procedure.step import StepBase
from protocols.results import holds
from protocols.units import format_value
from protocols.wind_heel.formulas import (
    applied_kgm,
    approximate_downflooding_deg,
    downflooding_angle_deg,
)
from protocols.wind_heel.limits import LIGHTEST, least_limit_deg, moment, rules_for, title_of

WINDAGE_KEYS = ("windage_area_m2", "waterline_length_m", "draught_m", "windage_lever_m")
SURPLUS_SHARE = 1.05  # of the wind's moment. A breach under more than this does not condemn her
OUTBOARD_M = 0.02  # by which a tape may put the side of the hull beyond half her beam
_IF_LACKING = "As the key of that name, where the boat file lacks it."

Outcome = Literal["held", "breached", "no result"]


class Step(StepBase):
    condition: ConditionName = Field(description="How she was loaded.")
    side: Side | None = Field(None, description="The side that the weights were on.")
    mass_kg: float | None = Field(None, ge=0, description="The weights; 0 for the boat at rest.")
    lever_m: float | None = Field(None, ge=0, description="Off the centreline, along the deck.")
    heel_deg: float | None = Field(
        None, ge=-180, le=180, description="From upright. Its sign is ignored."
    )
    event: Literal["flooded or capsized"] | None = Field(
        None, description="If so, give the heel at which it began."
    )
    heel_uncertainty_deg: float | None = Field(None, ge=0, description="Of the heel, at 95 %.")

    # On any row of the condition.
    prepared: bool | None = Field(None, description="She was loaded as required, and lay free.")
    flood_height_m: float | None = Field(
        None, gt=0, description="Of the first opening to go under: its height above the water."
    )
    flood_offset_m: float | None = Field(None, gt=0, description="Its distance off the centreline.")
    windage_area_m2: float | None = Field(None, gt=0, description=_IF_LACKING)
    waterline_length_m: float | None = Field(None, gt=0, description=_IF_LACKING)
    draught_m: float | None = Field(None, gt=0, description=_IF_LACKING)
    windage_lever_m: float | None = Field(None, gt=0, description=_IF_LACKING)

    @property
    def where(self) -> str:
        return f"{title_of(self.condition)}, {self.side or 'at rest'}"

    @property
    def is_at_rest(self) -> bool:
        """A reading with nothing to heel her, or a row that only gives facts."""
        has_no_load = self.side is None and self.mass_kg is None and self.lever_m is None
        return not self.event and (has_no_load or 0 in (self.mass_kg, self.lever_m))

    @property
    def unrecorded_loss(self) -> str | None:
        return None if self.event else loss_in(self.note, losses=f"{UPSET}|{FLOODING}")

    @property
    def angle_deg(self) -> float | None:
        """Without its sign, so that a heel to port written as negative cannot slip under."""
        return None if self.heel_deg is None else abs(self.heel_deg)

    def moment_kgm(self, otherwise_deg: float) -> float | None:
        """At its heel, or at the given one where it has none."""
        if self.mass_kg is None or self.lever_m is None:
            return None
        heel_deg = otherwise_deg if self.angle_deg is None else self.angle_deg
        return applied_kgm(self.mass_kg, self.lever_m, heel_deg)


def check_step(boat: Boat, step: Step) -> None:
    names = (LIGHTEST, rules_for(boat).loaded_condition)
    if step.condition not in names:
        raise InputError(f"condition: {boat.standard} tests {' and '.join(names)}. Use those.")
    if step.side is None and not step.is_at_rest:
        raise InputError("side: it is blank. Say which way the boat was heeled.")
    if (step.lever_m or 0) > boat.hull_beam_m:
        raise InputError("lever_m: that is far outside the hull. Give it in metres.")
    if (step.mass_kg or 0) > boat.light_craft_mass_kg:
        raise InputError("mass_kg: that is more than the boat weighs. Give it in kilograms.")
    if (step.flood_height_m is None) != (step.flood_offset_m is None):
        raise InputError("give flood_height_m and flood_offset_m together, or neither.")
    if (step.flood_offset_m or 0) > boat.hull_beam_m / 2 + OUTBOARD_M:
        raise InputError("flood_offset_m: that is outside the hull. Measure off the centreline.")
    if (step.flood_height_m or 0) > boat.hull_length_m / 2:
        raise InputError("flood_height_m: that cannot be right for this boat. Give it in metres.")
    as_measured(boat, [step])


def as_measured(boat: Boat, steps: Sequence[Step]) -> Boat:
    """The boat, with what the sheet adds to her loading conditions."""
    for step in steps:
        condition = _with_facts(boat.conditions.named(step.condition), step)
        condition.check_against(boat)
        conditions = boat.conditions.model_copy(update={step.condition: condition})
        boat = boat.model_copy(update={"conditions": conditions})
    return boat


def _with_facts(condition: Condition, step: Step) -> Condition:
    facts = step.model_dump(include=set(WINDAGE_KEYS), exclude_none=True)
    for key, value in facts.items():
        if getattr(condition, key) not in (None, value):
            raise InputError(
                f"{key}: {value:g} differs from the {getattr(condition, key):g} that is already "
                f"given for {step.condition}. Keep one."
            )
    angles_deg = [step.angle_deg] if step.event and step.angle_deg else []  # a flooding was seen
    if step.flood_height_m and step.flood_offset_m:
        angles_deg.append(approximate_downflooding_deg(step.flood_height_m, step.flood_offset_m))
    if angles_deg:
        facts["downflooding_angle_deg"] = min(*angles_deg, downflooding_angle_deg(condition) or 180)
    return condition.model_copy(update=facts)


def is_past_the_limit(boat: Boat, step: Step) -> bool:
    limit_deg = least_limit_deg(boat, step.condition)
    return bool(step.event) or not holds(step.angle_deg or 0, "<", limit_deg)


def judge(boat: Boat, step: Step) -> tuple[Outcome, str]:
    """What one heeling showed; and, where it showed nothing, why."""
    wind, limit_deg = moment(boat, step.condition), least_limit_deg(boat, step.condition)
    moment_kgm = step.moment_kgm(limit_deg)
    if wind.value is None:
        return "no result", "the wind's moment is not known"
    if moment_kgm is None or (step.angle_deg is None and not step.event):
        return "no result", "the mass, the lever or the heel is blank"

    applied = f"{format_value(moment_kgm, 'kg·m')} was applied"
    if is_past_the_limit(boat, step):
        if holds(moment_kgm, "<=", SURPLUS_SHARE * wind.value):
            return "breached", ""
        return "no result", f"she went past the limit, but {applied}, well over {wind.text}"
    if not holds(moment_kgm, ">=", wind.value):
        return "no result", f"only {applied} at that heel, and the wind's moment is {wind.text}"
    if step.angle_deg == 0:
        return "no result", "she did not heel at all, so the reading is in doubt"
    return "held", ""


def deciding(boat: Boat, steps: Sequence[Step], name: ConditionName, side: Side) -> Step | None:
    """A breach stands until it is voided. With no heeling that counts, the last one."""
    tries = [step for step in steps if (step.condition, step.side) == (name, side)]
    for outcome in ("breached", "held"):
        if found := [step for step in tries if judge(boat, step)[0] == outcome]:
            return max(found, key=lambda step: 180 if step.event else step.angle_deg or 0)
    return next((step for step in reversed(tries) if not step.is_at_rest), None)

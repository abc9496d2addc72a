"""Setting the sensors up on the boat: the list, the inclinometer's zero and sign, and the tare.

Heel counts from upright. Zeroing an inclinometer afloat would hide a list, so the list is found
apart from the sensor, and the zero is what is left.
"""

from dataclasses import dataclass
from math import asin, degrees, hypot, inf, sqrt

from protocols.procedure.journal import Answer, Journal, Reading
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Action, Field, Prompt
from protocols.units import to_metric

INCLINOMETER_ROLES = ("heel", "second_heel")
TAPE_UNCERTAINTY_M = 0.003  # 95 %, down to the water
TYPED_LIST_UNCERTAINTY_DEG = 0.1
LEAST_SIGN_CHECK_DEG = 0.3
WITHOUT_SENSOR = Action(name="without_sensor", label="Type readings instead", kind="setup", slot=3)


@dataclass(frozen=True)
class Zero:
    """Turns a sensor's own value into the boat's."""

    offset: float
    sign: int = 1
    is_angle: bool = False
    uncertainty: float = 0  # 95 %; it is in every reading that rests on this zero
    taken_s: float = 0

    def apply(self, value: float) -> float:
        shifted = value - self.offset
        return self.sign * (wrapped_deg(shifted) if self.is_angle else shifted)


def wrapped_deg(angle_deg: float) -> float:
    """An inclinometer mounted upside down sits on ±180°."""
    return (angle_deg + 180) % 360 - 180


def has_moved(field: Field, reading: Reading) -> bool:
    if field.must_move_from is None:
        return True
    moved_deg = abs(wrapped_deg(reading.value - field.must_move_from))
    return moved_deg >= max(LEAST_SIGN_CHECK_DEG, 2 * reading.uncertainty)


def zeros(journal: Journal) -> dict[str, Zero]:
    """By role. A sensor in a role that needs a zero gives no reading until it is here."""
    found: dict[str, Zero] = {}
    at_rest = None
    for answer in journal.answers:
        at_rest = answer if answer.topic == "list" else at_rest
        if answer.topic in ("list", "reversal", "sign"):
            found = {role: zero for role, zero in found.items() if role not in INCLINOMETER_ROLES}
            found.pop("trim", None)
        if answer.topic == "trim_sign" and not answer.action:
            found["trim"] = _trim_zero(answer)
        if answer.topic == "sign" and not answer.action:
            found |= {role: _inclinometer_zero(answer, at_rest, role) for role in answer.readings}
    tare = _latest_tare(journal)
    if tare and not tare.action and not tare_has_lapsed(journal):
        kg_per_unit = to_metric(1, tare.context.get("unit", "kg"))
        empty, unsure = tare.number("load"), tare.uncertainty("load") or 0
        found["load"] = Zero(
            kg_per_unit * empty, uncertainty=kg_per_unit * unsure, taken_s=tare.time_s
        )
    return found


def last_restart_s(journal: Journal, role: str) -> float:
    """When its link last opened again. That resets many devices, and with them their own zero."""
    restarts = journal.of_kind("resumed")
    restarts += [entry for entry in journal.of_kind("reconnected") if role in entry.data["roles"]]
    return max((entry.time_s for entry in restarts), default=-inf)


def _latest_tare(journal: Journal) -> Answer | None:
    return next((answer for answer in reversed(journal.answers) if answer.topic == "tare"), None)


def tare_has_lapsed(journal: Journal) -> bool:
    tare = _latest_tare(journal)
    return bool(tare and not tare.action and last_restart_s(journal, "load") >= tare.time_s)


def needs_zero(role: str) -> bool:
    return role in (*INCLINOMETER_ROLES, "trim", "load")


def _inclinometer_zero(sign_check: Answer, at_rest: Answer | None, role: str) -> Zero:
    context = sign_check.context
    at_rest_deg = context["at_rest_deg"][role]
    sign = 1 if wrapped_deg(sign_check.number(role) - at_rest_deg) > 0 else -1
    return Zero(
        at_rest_deg - sign * _list_from_sign_check(sign_check, at_rest),
        sign,
        is_angle=True,
        uncertainty=context["zero_uncertainty_deg"][role],
        taken_s=sign_check.time_s,
    )


def zero_uncertainty_deg(at_rest: Answer, reversal: Answer | None, role: str) -> float:
    """From the inclinometer's reading at rest, and from the way in which the list was found."""
    reading_deg = at_rest.readings[role].uncertainty
    if reversal:
        # The zero is the mean of the two readings; a second inclinometer is set by the first.
        first_deg = hypot(
            at_rest.readings["heel"].uncertainty, reversal.readings["heel"].uncertainty
        )
        return first_deg / 2 if role == "heel" else hypot(reading_deg, first_deg / 2)
    if breadth_m := taped_m(at_rest, "breadth"):
        tapes_deg = degrees(sqrt(2) * TAPE_UNCERTAINTY_M / breadth_m)
        return hypot(reading_deg, tapes_deg)
    return hypot(reading_deg, TYPED_LIST_UNCERTAINTY_DEG)


def _trim_zero(sign_check: Answer) -> Zero:
    """Trim is positive bow up."""
    at_rest_deg = sign_check.context["at_rest_deg"]
    sign = 1 if wrapped_deg(sign_check.number("trim") - at_rest_deg) > 0 else -1
    return Zero(
        at_rest_deg - sign * sign_check.context["known_deg"],
        sign,
        is_angle=True,
        uncertainty=sign_check.context["zero_uncertainty_deg"],
        taken_s=sign_check.time_s,
    )


def _list_from_sign_check(sign_check: Answer, at_rest: Answer | None) -> float:
    context = sign_check.context
    if context["list_deg"] is not None:
        corrected_deg = stated_list_deg(at_rest) if at_rest else None
        return float(context["list_deg"] if corrected_deg is None else corrected_deg)
    # Turning the sensor round turns the surface's slope, and leaves the sensor's own error.
    at_rest_deg = context["at_rest_deg"]["heel"]
    slope_deg = wrapped_deg(at_rest_deg - context["reversed_deg"]) / 2
    return slope_deg if wrapped_deg(sign_check.number("heel") - at_rest_deg) > 0 else -slope_deg


def list_deg(situation: Situation) -> float | None:
    """The list found in this test, positive to starboard."""
    sign_check, answer = situation.latest("sign"), situation.latest("list")
    if sign_check and not sign_check.action:
        return _list_from_sign_check(sign_check, answer)
    return stated_list_deg(answer) if answer and not answer.action else None


def taped_m(answer: Answer, what: str) -> float | None:
    """A length that was asked for in the boat's own unit."""
    for unit in ("m", "in"):
        if (length := answer.maybe_number(f"{what}_{unit}")) is not None:
            return to_metric(length, unit)
    return None


def stated_list_deg(answer: Answer) -> float | None:
    if "list_deg" in answer.values:
        return answer.number("list_deg")
    if breadth_m := taped_m(answer, "breadth"):
        difference_m = (taped_m(answer, "port") or 0) - (taped_m(answer, "starboard") or 0)
        return degrees(asin(difference_m / breadth_m))
    return None


def tare_prompt(situation: Situation) -> Prompt | None:
    """For every test that weighs, before each weighing: a tare can lapse."""
    lapsed = tare_has_lapsed(situation.journal)
    if "load" not in situation.roles or (situation.latest("tare") and not lapsed):
        return None
    unit = situation.boat.units.mass
    why = ("It may have zeroed itself or been zeroed, so the tare is taken again.",) * lapsed
    return Prompt(
        topic="tare",
        kind="setup",
        title="Load cell",
        instruction="Leave the hook empty, with any sling that you will weigh in.",
        help=(
            "A load cell seldom reads nothing when it is empty, and a sling has a weight of its "
            "own. heelrig reads both now, and takes them off every weighing that follows.",
        ),
        details=(
            *why,
            "What it reads now is taken off every weighing.",
        ),
        fields=(Field(name="load", label="Empty hook", unit=unit, role="load", unmounted=True),),
        actions=(WITHOUT_SENSOR,),
        context={"unit": unit},
    )

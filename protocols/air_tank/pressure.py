"""One pressure test: pump up, hold for 30 s, read the drop."""

from dataclasses import dataclass
from math import hypot

from protocols.air_tank.limits import (
    Element,
    Level,
    hold_s,
    pressure_test,
)
from protocols.air_tank.step import GAUGE_SLACK_KPA, GREATEST_KPA, Step, judge
from protocols.errors import InputError
from protocols.procedure.journal import Answer
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Action, Field, Prompt, Timer, text
from protocols.procedure.zeroing import WITHOUT_SENSOR
from protocols.results import holds
from protocols.units import rounded_up

BASIC_ONLY = Action(name="basic_only", label="Basic test only", slot=0)
AGAIN = Action(name="again", label="Pump up again", slot=3)
MM_OF_WATER_PER_KPA = 100  # as Table G.2 rounds it
UNSETTLED_KPA = 0.05  # of uncertainty, beyond what the sensor has at rest
RISKY_SHARE = 1.5  # of the test pressure
_HELP = (
    "Each tank is pumped up and shut off, and may lose only so much in a set time. Type a "
    "pressure in kPa, or give its unit: 250 mm is 250 mm of water, the difference between the two "
    "legs of a manometer.",
    "The enhanced test is at twice the pressure of the basic one. If every tank with seams passes "
    "it, none need be opened in the flotation test. A tank that fails it may still pass the "
    "basic test, which is all that the standard demands.",
    "Use a hand pump: a compressor can burst a tank. You may tape over a breather hole, if it "
    "would not let the tank flood when she is swamped.",
)


@dataclass(frozen=True)
class Chamber:
    name: str
    element: Element
    seamless: bool = False


def pressure_row(situation: Situation, end: Answer) -> Step:
    pumped = next(each for each in reversed(situation.answers("pump")) if each.seq < end.seq)
    row = {"duration_s": round(end.time_s - pumped.time_s, 3), **end.context["row"]}
    if (first := pumped.uncertainty("start_kpa")) and (last := end.uncertainty("end_kpa")):
        row["drop_uncertainty_kpa"] = hypot(first, last)
    row |= {
        "start_kpa": _checked_kpa(pumped, "start_kpa"),
        "end_kpa": _checked_kpa(end, "end_kpa"),
        "note": "; ".join(filter(None, (pumped.text("where"), _restarts(situation, end)))),
    }
    return Step.from_answers(pumped, end, **row)


def _restarts(situation: Situation, end: Answer) -> str:
    """A hold that is begun again leaves no row, and may have been seen to leak."""
    read = [a.seq for a in situation.answers("drop") if a.seq < end.seq and not a.action]
    since = (a for a in situation.answers() if max(read, default=0) < a.seq < end.seq)
    count = sum(answer.action == AGAIN.name for answer in since)
    return f"Holds that were begun before this one, and left unread: {count}" if count else ""


def _over_pressure_kpa(answer: Answer, name: str) -> float:
    """A sensor may have an offset, or count the atmosphere too. A typed value is as it stands."""
    vented_kpa: float = answer.context["vented_kpa"] if name in answer.readings else 0
    return answer.number(name) - vented_kpa


def vented_prompt(situation: Situation) -> Prompt | None:
    vented = situation.latest("vented")
    still_good = vented and (vented.action or not situation.journal.interrupted_since(vented.seq))
    if "pressure" not in situation.roles or still_good:
        return None
    return Prompt(
        topic="vented",
        kind="setup",
        title="Pressure sensor",
        instruction="Leave the sensor's hose open to the air.",
        details=("What it reads now is taken off every reading.",),
        help=("A sensor may not read nought with no pressure on it. This finds what it reads.",),
        fields=(Field(name="kpa", label="Open hose", unit="kPa", role="pressure", unmounted=True),),
        actions=(WITHOUT_SENSOR,),
    )


def _pressure_field(situation: Situation, name: str, label: str) -> Field:
    vented = situation.latest("vented")
    # No sensor fills the role "gauge", so the value is typed, and recorded as such.
    role = "gauge" if vented is None or vented.action else "pressure"
    return Field(name=name, label=label, unit="kPa", role=role, instant=True)


def _checked_kpa(answer: Answer, name: str) -> float:
    pressure_kpa = _over_pressure_kpa(answer, name)
    if not -GAUGE_SLACK_KPA <= pressure_kpa <= GREATEST_KPA:
        raise InputError(
            f"{pressure_kpa:g} kPa cannot be right. Give the pressure above the atmosphere's, "
            "in kPa, or with its unit, as in 250 mm."
        )
    return pressure_kpa


def pressure_prompt(
    situation: Situation, chamber: Chamber, level: Level, tests: list[Step]
) -> Prompt:
    # A voided reading still ends the attempt that led to it.
    turns = [
        answer
        for answer in situation.journal.all_answers
        if answer.test == situation.test and answer.topic in ("pump", "clock", "drop", "stop")
    ]
    last = turns[-1] if turns else None
    if last and last.topic in ("pump", "clock") and not last.action:
        pumped = next(answer for answer in reversed(turns) if answer.topic == "pump")
        if situation.journal.interrupted_since(pumped.seq):
            why = "The recording was interrupted, so the clock starts afresh."
            return _pump_prompt(situation, chamber, level, why)
        if (pumped.context["row"]["chamber"], pumped.context["row"]["level"]) == (
            chamber.name,
            level,
        ):
            clock = last if last.topic == "clock" else None
            was_late = bool(tests) and judge(situation.boat, tests[-1])[0] == "no result"
            if was_late and not clock and (pumped.typed or "pressure" not in situation.roles):
                return _clock_prompt(situation, pumped)
            return _drop_prompt(situation, pumped, clock)

    why = ""
    if tests:
        found, reason = judge(situation.boat, tests[-1])
        why = f"The last test does not count: {reason}."
        if found == "leaked":
            why = "It failed the enhanced test. It may still pass the basic one."
    return _pump_prompt(situation, chamber, level, why)


def _pump_prompt(situation: Situation, chamber: Chamber, level: Level, why: str) -> Prompt:
    start = pressure_test(situation.boat, level).start
    vented = situation.latest("vented")
    vented_kpa = vented.maybe_number("kpa") if vented else None

    def review(answer: Answer) -> list[str]:
        pressure_kpa = _checked_kpa(answer, "start_kpa")
        # A reading that reaches back over the last pump stroke overshoots the true pressure.
        at_rest_kpa = (vented.uncertainty("kpa") if vented else None) or 0
        if (answer.uncertainty("start_kpa") or 0) > at_rest_kpa + UNSETTLED_KPA:
            raise InputError("The pressure is still jumping from the pump. Wait a moment.")
        if not holds(pressure_kpa, ">=", start.value or 0):
            raise InputError(f"That is only {pressure_kpa:.2f} kPa. Pump up to {start.text}.")
        if start.value and pressure_kpa > RISKY_SHARE * start.value:
            return [f"{pressure_kpa:.2f} kPa is far over {start.text}, and may split a seam."]
        return []

    instruction = f"Pump it up, and shut the pump off. The pressure is {start.remark}."
    if start.value is not None:
        head_mm = start.value * MM_OF_WATER_PER_KPA
        instruction = f"Pump it just past {start.text} ({head_mm:.0f} mm of water), and shut off."
        if vented_kpa is not None:
            instruction += f" The sensor must show {rounded_up(start.value + vented_kpa, 'kPa')}."
    kind = "A tank with no seams. " if chamber.seamless else ""
    return Prompt(
        topic="pump",
        title=f"{chamber.name}: {level} test",
        instruction=f"{why} {kind}{instruction}".strip(),
        clause=start.clause,
        details=("Use a hand pump: a compressor can burst a tank.",),
        help=_HELP,
        fields=(
            *([] if why else [text("where", "Where it is", required=False)]),
            _pressure_field(situation, "start_kpa", "Pressure, once shut off"),
        ),
        confirm="Start the clock",
        actions=(BASIC_ONLY,) if level == "enhanced" else (),
        context={
            "row": {
                "element": chamber.element,
                "chamber": chamber.name,
                "seamless": chamber.seamless,
                "level": level,
            },
            "wanted_kpa": start.value,
            "vented_kpa": vented_kpa,
        },
        review=review,
    )


def _holding(situation: Situation, pumped: Answer, topic: str, instruction: str) -> Prompt:
    row = pumped.context["row"] | {"start_kpa": _over_pressure_kpa(pumped, "start_kpa")}
    drop = pressure_test(situation.boat, row["level"]).drop
    return Prompt(
        topic=topic,
        title=f"{row['chamber']}: {row['level']} test",
        instruction=instruction,
        clause=drop.clause,
        details=(f"It began at {pumped.number('start_kpa'):.2f} kPa, and may lose {drop.text}.",),
        help=_HELP,
        timer=Timer(
            label="Holding",
            started_s=pumped.time_s,
            seconds=hold_s(situation.boat),
            holds_readings=False,
        ),
        actions=(AGAIN,),
        context={"row": row, "vented_kpa": pumped.context["vented_kpa"]},
    )


def _clock_prompt(situation: Situation, pumped: Answer) -> Prompt:
    """For a close case, where the time that typing takes left the last test undecided."""
    instruction = "As the clock runs out, read the gauge and confirm. Type it afterwards."
    return _holding(situation, pumped, "clock", instruction).model_copy(update={"confirm": "Read"})


def _drop_prompt(situation: Situation, pumped: Answer, clock: Answer | None) -> Prompt:
    field = _pressure_field(situation, "end_kpa", "Pressure at the end")
    prompt = _holding(situation, pumped, "drop", "As the clock runs out, take the pressure.")
    change: dict[str, object] = {"kind": "step", "fields": (field,)}
    if clock:
        row = prompt.context["row"] | {"duration_s": round(clock.time_s - pumped.time_s, 3)}
        change |= {
            "instruction": "Type what the gauge read.",
            "timer": None,
            "fields": (field.model_copy(update={"role": "gauge"}),),
            "context": prompt.context | {"row": row},
        }
    return prompt.model_copy(update=change)

"""One pressure test: pump up, hold for 30 s, read the drop."""

from dataclasses import dataclass
from math import hypot

from protocols.air_tank.limits import (
    HOLD_S,
    Element,
    Level,
    pressure_test,
)
from protocols.air_tank.step import GAUGE_SLACK_KPA, GREATEST_KPA, Step, judge
from protocols.errors import InputError
from protocols.procedure.journal import Answer
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Action, Field, Prompt, Timer, text, tick
from protocols.procedure.zeroing import WITHOUT_SENSOR
from protocols.results import holds
from protocols.units import rounded_up

BASIC_ONLY = Action(name="basic_only", label="Basic test only", slot=0)
AGAIN = Action(name="again", label="Pump up again", slot=1)
MM_OF_WATER_PER_KPA = 100  # as Table G.2 rounds it
UNSETTLED_KPA = 0.05  # of uncertainty, beyond what the sensor has at rest
RISKY_SHARE = 1.5  # of the test pressure


@dataclass(frozen=True)
class Chamber:
    name: str
    element: Element
    seamless: bool = False


def pressure_row(end: Answer) -> Step:
    row = {"duration_s": round(end.time_s - end.context["started_s"], 3), **end.context["row"]}
    if (first := end.context["start_uncertainty_kpa"]) and (last := end.uncertainty("end_kpa")):
        row["drop_uncertainty_kpa"] = hypot(first, last)
    row["end_kpa"] = _over_pressure_kpa(end, "end_kpa")
    row["typed"] = " ".join([*end.context["typed"], *end.typed])
    return Step.model_validate(row)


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
            f"in kPa: {MM_OF_WATER_PER_KPA} mm of water is 1 kPa."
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
            return _drop_prompt(situation, pumped, last if last.topic == "clock" else None)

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
        details=(
            "Use a hand pump: a compressor can burst a tank.",
            "You may tape over a breather hole, if it would not let the tank flood when swamped.",
        ),
        fields=(
            text("where", "Where it is", required=False),
            tick("shut", "The pump is shut off"),
            _pressure_field(situation, "start_kpa", "Pressure now"),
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


def _drop_prompt(situation: Situation, pumped: Answer, clock: Answer | None) -> Prompt:
    """A gauge is read first and typed afterwards, so that typing does not run the clock on."""
    row = pumped.context["row"] | {
        "start_kpa": _over_pressure_kpa(pumped, "start_kpa"),
        "note": pumped.text("where"),
    }
    title = f"{row['chamber']}: {row['level']} test"
    drop = pressure_test(situation.boat, row["level"]).drop
    timer = Timer(label="Holding", started_s=pumped.time_s, seconds=HOLD_S, holds_readings=False)
    field = _pressure_field(situation, "end_kpa", "Pressure at the end")
    allowed = (f"It began at {pumped.number('start_kpa'):.2f} kPa, and may lose {drop.text}.",)
    if clock is None and (field.role != "pressure" or pumped.typed):
        return Prompt(
            topic="clock",
            title=title,
            instruction="As the clock runs out, read the gauge and confirm. Type it afterwards.",
            clause=drop.clause,
            details=allowed,
            timer=timer,
            confirm="Read",
            actions=(AGAIN,),
        )

    def review(answer: Answer) -> list[str]:
        _checked_kpa(answer, "end_kpa")
        return []

    if clock:
        row["duration_s"] = round(clock.time_s - pumped.time_s, 3)
        field = field.model_copy(update={"role": "gauge"})
    return Prompt(
        topic="drop",
        kind="step",
        title=title,
        instruction="Type what the gauge read." if clock else "Confirm as the clock runs out.",
        clause=drop.clause,
        details=allowed,
        timer=None if clock else timer,
        fields=(field,),
        actions=(AGAIN,),
        context={
            "row": row,
            "vented_kpa": pumped.context["vented_kpa"],
            "started_s": pumped.time_s,
            "start_uncertainty_kpa": pumped.uncertainty("start_kpa"),
            "typed": list(pumped.typed),
        },
        review=review,
    )

"""The shifts, the repeats and the free roll, and the journal as their sheet."""

from typing import Any

from protocols.heeling import place_and_read
from protocols.inclining import preparation
from protocols.inclining.line import Stray, fit
from protocols.inclining.preparation import WEIGHTS, Layout
from protocols.inclining.scoring import PRACTICE, SHIFTS, USUAL_GREATEST_HEEL_DEG
from protocols.inclining.step import GREATEST_HEEL_DEG, Step, angle_deg
from protocols.procedure.journal import Answer
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Action, Field, Prompt, Watch, heel_field
from protocols.procedure.sketch import Mark, plan_of

# The weights that stand to starboard: at the start, and after each shift.
TO_STARBOARD = ("CD", "ACD", "ABCD", "BCD", "CD", "D", "", "C", "CD")
TIMED_ROLLS = 5
KEEP = Action(
    name="keep", label="Keep the point", asks="Why is it off the line?", slot=0, kind="step"
)
NO_ROLL = Action(name="no_roll", label="Go without it", slot=2, kind="step")
REPEATED = "It was off the line, and was repeated."


def steps(situation: Situation) -> list[Step]:
    """A row for each reading, in order, and then the roll. The first has the particulars."""
    readings = situation.answers("shift")
    latest = {answer.context["shift"]: answer for answer in readings}
    kept = {a.context["seq"]: a.reason for a in situation.answers("stray") if a.action}
    rows: list[Step] = []
    layout = preparation.layout(situation) if readings else None
    for answer in readings:
        assert layout is not None
        is_repeated = answer is not latest[answer.context["shift"]]
        remarks = {"set_aside": REPEATED * is_repeated, "kept": kept.get(answer.seq, "")}
        rows.append(_reading_row(answer, layout, **remarks, **{} if rows else layout.particulars))
    return rows + [row for a in situation.answers("roll") if (row := _roll_row(a))]


def _reading_row(answer: Answer, layout: Layout, **columns: Any) -> Step:  # noqa: ANN401
    reading = answer.readings.get("heel_deg")
    return Step.from_answers(
        answer,
        also_typed=[
            *answer.typed,
            *(name for name in answer.values if name.startswith("pendulum")),
        ],
        moment_kgm=moment_kgm(layout, answer.context["shift"]),
        second_heel_deg=reading.second_value if reading else None,
        note="The motion never died down." if reading and reading.rough else "",
        **columns,
    )


def _roll_row(answer: Answer) -> Step | None:
    if timed_s := answer.maybe_number("rolls_s"):
        return Step(moment_kgm=0, roll_period_s=timed_s / TIMED_ROLLS, typed="roll_period_s")
    reading = answer.readings.get("heel_deg")
    if reading is None or reading.roll_period_s is None:
        return None
    return Step(
        moment_kgm=0,
        roll_period_s=reading.roll_period_s,
        roll_period_uncertainty_s=reading.roll_period_uncertainty_s,
    )


def shifts_read(situation: Situation) -> set[int]:
    return {answer.context["shift"] for answer in situation.answers("shift")}


def next_prompt(situation: Situation) -> Prompt | None:
    if prompt := preparation.next_prompt(situation):
        return prompt
    layout, rows = preparation.layout(situation), steps(situation)
    if begun := situation.just_did("place") or situation.just_did("stray"):
        return _prompt_of_shift(situation, layout, begun.context["shift"])

    fitted = fit(rows)
    if strays := [s for s in (fitted.strays if fitted else ()) if not rows[s.row].kept]:
        return _stray_prompt(strays[0], situation.answers("shift")[strays[0].row])
    if to_do := sorted(set(range(SHIFTS + 1)) - shifts_read(situation)):
        return _prompt_of_shift(situation, layout, to_do[0])
    if any(answer.action or _roll_row(answer) for answer in situation.answers("rock", "roll")):
        return None
    rock = _rock_prompt(again=bool(situation.answers("roll")))
    return place_and_read(situation, rock, _roll_prompt(situation))


def _prompt_of_shift(situation: Situation, layout: Layout, shift: int) -> Prompt:
    place = _place_prompt(situation, layout, shift)
    return place_and_read(situation, place, _shift_prompt(situation, layout, shift))


def moment_kgm(layout: Layout, shift: int) -> float:
    """From the starting places."""
    now_kg, at_start_kg = (sum(layout.masses_kg[w] for w in TO_STARBOARD[n]) for n in (shift, 0))
    return round((now_kg - at_start_kg) * layout.span_m, 4)


def _title(shift: int) -> str:
    return f"Shift {shift} of {SHIFTS}" if shift else "Starting point"


def _place_prompt(situation: Situation, layout: Layout, shift: int) -> Prompt:
    boat, starboard = situation.boat, TO_STARBOARD[shift]
    port = [name for name in WEIGHTS if name not in starboard]
    places = f"Port: {', '.join(port) or 'none'}. Starboard: {', '.join(starboard) or 'none'}."
    latest = situation.latest_since_picked("shift")
    instruction, moved = "Set the weights on their marks like this.", None
    if latest and latest.context["shift"] == shift - 1:
        (moved,) = set(starboard) ^ set(TO_STARBOARD[shift - 1])
        instruction = f"Move {moved} across to {'starboard' if moved in starboard else 'port'}."
    marks = [
        Mark(
            name,
            boat.hull_length_m * (0.35 + 0.1 * number),
            boat.hull_beam_m / (3 if name in starboard else -3),
            next=name == moved,
        )
        for number, name in enumerate(WEIGHTS)
    ]
    return Prompt(
        topic="place",
        title=_title(shift),
        instruction=instruction,
        details=(places, "Then step off, and slacken the lines."),
        help=(
            "Each shift heels her a little. How little shows how stiff she is. Nothing else may "
            "move aboard between readings, and no line may pull on her.",
        ),
        plan=plan_of(boat, marks),
        watch=Watch(),
        confirm="In place",
        context={"shift": shift, "starboard": starboard},
    )


def _shift_prompt(situation: Situation, layout: Layout, shift: int) -> Prompt:
    is_needed = "heel" in situation.roles or not layout.pendulums
    heel = heel_field(None, required=is_needed, greatest_deg=GREATEST_HEEL_DEG)
    pendulums = [
        Field(
            name=f"pendulum_{number}_mm",
            label=f"Pendulum {number}, and side",
            unit="mm",
            towards="starboard",
            needs_side=True,
        )
        for number in layout.pendulums
    ]
    down_side = {"ABCD": "starboard", "": "port"}.get(TO_STARBOARD[shift])

    def review(answer: Answer) -> list[str]:
        """The first shift shows how the weights suit her, while they can still be changed."""
        row = _reading_row(answer, layout, **layout.particulars)
        fitted = fit([*steps(situation), row])
        if shift != 1 or fitted is None:
            return []
        if backwards := [name for name, line in fitted.by_instrument.items() if line.slope <= 0]:
            return [f"By {backwards[0]}, she did not heel to starboard. Check its side."]
        greatest_deg = angle_deg(fitted.line.slope * moment_kgm(layout, 2))
        if 1 <= greatest_deg <= USUAL_GREATEST_HEEL_DEG:
            return []
        return [f"Two weights will heel her {greatest_deg:.1f}°. It should be 1° to 4°."]

    return Prompt(
        topic="shift",
        kind="step",
        title=_title(shift),
        instruction="Let her settle, and read her heel.",
        clause=PRACTICE,
        help=(
            "Type each reading as a size and a side, such as 1.6 port or 34 s. Read a pendulum "
            "along its batten, always from the same mark.",
        ),
        photo=f"All four weights to {down_side}" if down_side else "",
        watch=Watch(load_steady=True),
        fields=(*pendulums, heel),
        context={
            "shift": shift,
            "starboard": TO_STARBOARD[shift],
            "moment_kgm": moment_kgm(layout, shift),
        },
        review=review,
    )


def _stray_prompt(stray: Stray, reading: Answer) -> Prompt:
    return Prompt(
        topic="stray",
        title="A point is off the line",
        instruction=f"{_title(reading.context['shift'])} {stray.words}. Repeat it.",
        clause=PRACTICE,
        details=(
            "Look for a taut line, a gust, a weight off its mark or a misread batten.",
            "The first reading stays on the sheet.",
        ),
        help=(
            "Her heel should grow in step with the weight that is moved, so the readings should "
            "lie on a straight line. One that does not would spoil the result.",
        ),
        watch=Watch(),
        confirm="Repeat it",
        actions=(KEEP,),
        context={"shift": reading.context["shift"], "seq": reading.seq},
    )


def _rock_prompt(*, again: bool) -> Prompt:
    why = "No clear roll was seen. Heel her further this time." if again else ""
    return Prompt(
        topic="rock",
        title="Roll period",
        instruction="With A and B to port, C and D to starboard, press one side down about 5°.",
        details=(why,) if why else (),
        help=(
            "A stiff boat rolls quickly, so the time of one roll is a rough check on the result.",
        ),
        watch=Watch(limits=False),
        confirm="Letting go",
        actions=(NO_ROLL,),
        context={"starboard": TO_STARBOARD[0]},
    )


def _roll_prompt(situation: Situation) -> Prompt:
    has_sensor = "heel" in situation.roles
    at_rest = heel_field(None, "Heel at rest, and side")
    timed = Field(
        name="rolls_s",
        label=f"{TIMED_ROLLS} rolls by stopwatch",
        unit="s",
        required=not has_sensor,
        minimum=2,
        maximum=150,
    )
    return Prompt(
        topic="roll",
        kind="step",
        title="Rolling to rest",
        instruction="Let go cleanly, and leave her to roll until she is still.",
        details=(
            "The inclinometer times the roll; a stopwatch is optional."
            if has_sensor
            else "One roll is from port to starboard and back again.",
        ),
        help=(
            "If her roll dies too soon to be timed, go without it. The result does not need it.",
        ),
        watch=Watch(limits=False),
        fields=(at_rest, timed) if has_sensor else (timed,),
        actions=(NO_ROLL,),
        context={"starboard": TO_STARBOARD[0]},
    )

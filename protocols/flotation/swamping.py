"""One swamping: hold her under with the weights in place, let go, wait five minutes, and read."""

from statistics import fmean
from typing import Any

from protocols.errors import InputError
from protocols.flotation.heaps import CHANGE_WEIGHTS, Weights, heap_of
from protocols.flotation.limits import in_minutes
from protocols.flotation.looks import attitude_fields, judgement_fields, reading_help
from protocols.flotation.progress import LOST, Progress, first_look
from protocols.flotation.step import Run
from protocols.flotation.weights import PERSONS
from protocols.procedure.journal import Answer
from protocols.procedure.prompt import Action, Prompt, Timer, Watch, choice, tick
from protocols.procedure.sketch import Mark, plan_of
from protocols.results import holds

DEPTH_M = 0.2
FIRST_LOOK_SHARE = 0.8  # of the wait

AGAIN = Action(name="again", label="Start this one again", slot=3, asks="Why start again?")
BY_THE_CLOCK = Action(name="by_the_clock", label="Time the hold", slot=3)
_STAGES = ("swamp", "hold", "interrupted", "look", "measure")
_RELEASED_STAGES = ("place", "wait")  # of release 0.1.0. They change nothing
_SWAMPING_HELP = (
    f"Push the gunwale down at mid-length until its deepest point is {DEPTH_M:g} m under water. "
    "Filling her part way first makes this easier. Hold her there until the water is as high "
    "inside as outside, let go, and confirm at once: her wait counts from then.",
    'If the levels are slow to meet, a timed hold will do. "Time the hold" counts it.',
    "Lash weights so that they cannot slide. Persons wear lifejackets, and must be able to get "
    "clear at once. Pump her out between swampings only if that makes the weights easier to move.",
)


def _stage_of(answer: Answer) -> str | None:
    if answer.topic == "release":
        return {None: "hold", BY_THE_CLOCK.name: "swamp"}.get(answer.action)
    return answer.topic if answer.topic in _STAGES and not answer.action else None


class Swamping:
    def __init__(self, progress: Progress, run: Run, weights: Weights) -> None:
        self.progress, self.run, self.weights = progress, run, weights
        self.boat, self.limits = progress.boat, progress.limits
        self.done: dict[str, Answer] = {}
        for answer in progress.since_swamping:
            stage = _stage_of(answer) if answer.context.get("run") == run.title else None
            if stage:
                earlier = _STAGES[: _STAGES.index(stage)] if answer.topic != "release" else ()
                self.done = {topic: a for topic, a in self.done.items() if topic in earlier}
                self.done[stage] = answer
            elif answer.action or answer.topic not in _RELEASED_STAGES:
                self.done = {}  # anything else in between, and she was disturbed

    def next_prompt(self) -> Prompt:
        done, journal = self.done, self.progress.situation.journal
        if "hold" not in done:
            is_timed = "swamp" in done and not journal.interrupted_since(done["swamp"].seq)
            return self._hold() if is_timed else self._release()
        if journal.interrupted_since(self._let_go.seq):
            return self._interrupted()
        return self._measure() if "look" in done else self._look()

    @property
    def _let_go(self) -> Answer:
        """What the five minutes count from."""
        return self.done.get("interrupted") or self.done["hold"]

    @property
    def _minutes(self) -> str:
        return in_minutes(self.limits.wait_s)

    @property
    def _station_m(self) -> float:
        if self.run.position:
            return self.limits.stations_m[self.run.position.partition("-")[2]]
        areas = [area for area in self.boat.crew_areas if area.max_persons != 0]
        sizes_m2 = [(a.forward_m - a.aft_m) * (a.edge_m - a.inner_edge_m) for a in areas]
        middles_m = [(area.aft_m + area.forward_m) / 2 for area in areas]
        return fmean(middles_m, sizes_m2) if areas else self.boat.hull_length_m / 2

    def _row(self) -> dict[str, Any]:
        run, hold = self.run, self.done.get("hold")
        row = {
            "phase": run.phase,
            "position": run.position,
            "without_outboard": run.without_outboard,
            **self.weights.row(),
        }
        if hold:
            row["equalized"] = hold.topic == "release" or hold.text("why") == "equalized"
        if hold and "swamp" in self.done:
            row["hold_s"] = round(hold.time_s - self.done["swamp"].time_s, 3)
        if look := self.done.get("look"):
            row |= first_look(look)
        return row

    def _prompt(self, topic: str, instruction: str, **more: object) -> Prompt:
        rules, phase = self.limits.rules, self.run.phase
        is_method = topic in ("release", "hold")
        clause = rules.load_clause if is_method else rules.afloat_clause
        if phase == "stability":
            clause = rules.clause("3.4" if is_method else "3.5")
        elif phase == "one-person":
            clause = rules.one_person_clause
        context = {
            "run": self.run.title,
            "heap": heap_of(phase),
            "station_m": self._station_m,
            "towards": self.run.side,
            "row": self._row(),
            "released_s": self._let_go.time_s if "hold" in self.done else None,
        }
        prompt = Prompt(
            topic=topic,
            title=self.run.title,
            instruction=instruction,
            clause=clause,
            help=_SWAMPING_HELP if is_method else reading_help(self.limits, self.run),
            watch=Watch(limits=False),
            actions=(LOST, AGAIN),
            context=context,
        )
        return prompt.model_copy(update=more)

    def _release(self) -> Prompt:
        weights, station_m, side = self.weights, self._station_m, self.run.side
        what = "the persons" if weights.material == PERSONS else f"the {weights.mass_kg:.1f} kg"
        where = f"{station_m:.2f} m from the stern"
        offset_m = weights.lever_m or self.boat.hull_beam_m / 2
        if side is None:
            offset_m = 0
            place = f"Spread {what} on her bottom, evenly about the middle of the crew's space."
        elif weights.inside:
            place = f"Seat {what} {offset_m:.2f} m to {side.upper()} of the centreline, {where}."
        else:
            place = f"Hang {what} over the {side.upper()} side, {where}, wholly under water."
        mark = Mark("W", station_m, -offset_m if side == "port" else offset_m, next=True)
        return self._prompt(
            "release",
            "The recording was interrupted. " * ("swamp" in self.done)
            + f"{place} Hold the gunwale {DEPTH_M:g} m under at mid-length until she is full.",
            plan=plan_of(self.boat, [mark]),
            fields=(
                tick("placed", "No other test weight is aboard"),
                tick("full", "The water was level inside and out, and I have just let go"),
            ),
            confirm="Start the clock",
            actions=(CHANGE_WEIGHTS, LOST, BY_THE_CLOCK),
        )

    def _hold(self) -> Prompt:
        began_s, hold_s = self.done["swamp"].time_s, self.limits.hold_s
        minutes = in_minutes(hold_s).capitalize()

        def review(answer: Answer) -> list[str]:
            if answer.text("why") == "time" and not holds(answer.time_s - began_s, ">=", hold_s):
                raise InputError(f"{minutes} have not passed. Keep holding the gunwale under.")
            return []

        reasons = {"equalized": "The levels are equal", "time": f"{minutes} have passed"}
        return self._prompt(
            "hold",
            f"Hold the gunwale {DEPTH_M:g} m under until the water is as high inside as outside, "
            "or the clock runs out. Let go, THEN confirm.",
            timer=Timer(label="Holding under", started_s=began_s, seconds=hold_s, skippable=True),
            fields=(choice("why", "Let go because", reasons),),
            confirm="Released",
            review=review,
        )

    def _interrupted(self) -> Prompt:
        return self._prompt(
            "interrupted",
            f"The recording was interrupted, so the {self._minutes} start afresh.",
            details=("If anyone has held, lifted or bailed the boat, start this one again.",),
            fields=(tick("untouched", "She has floated free since she was let go"),),
            confirm="Restart the clock",
        )

    def _timer(self, label: str, seconds: float) -> Timer:
        return Timer(label=label, started_s=self._let_go.time_s, seconds=seconds)

    def _look(self) -> Prompt:
        """Typed, it stays up for all five minutes, so that the reading cannot be typed early."""
        fields = attitude_fields(self.boat, self.run)
        has_sensor = any(field.role in self.progress.situation.roles for field in fields)
        when = "At four minutes" if has_sensor else "With a minute to go,"
        prompt = self._prompt(
            "look",
            f"Hands off, lines slack. {when} take a first look, to see if she is sinking.",
            timer=self._timer("First look", FIRST_LOOK_SHARE * self.limits.wait_s)
            if has_sensor
            else self._timer("Floating free", self.limits.wait_s),
            title=f"{self.run.title}: first look",
            fields=fields,
            photo=f"{self.run.title}: the whole boat as she floats, with the weights in view",
        )
        return prompt.model_copy(update={"context": prompt.context | {"timed": has_sensor}})

    def _measure(self) -> Prompt:
        needs = f"More than {self.limits.gunwale.text} of the gunwale must be dry."
        if self.run.position:
            needs = f"The limit of heel is {self.limits.heel.text}."
        whole_is_known = any(step.gunwale_length_m for step in self.progress.steps)
        judgements = judgement_fields(self.limits, self.run, self.weights, whole_is_known)
        return self._prompt(
            "measure",
            f"Once the {self._minutes} are up, read how she floats. Do not touch her.",
            kind="step",
            details=() if self.run.phase == "one-person" else (needs,),
            timer=self._timer("Floating free", self.limits.wait_s),
            fields=(*attitude_fields(self.boat, self.run), *judgements),
            photo=f"{self.run.title}: the whole boat at {self._minutes}, with her waterline",
            review=self.progress.motion_doubts,
        )

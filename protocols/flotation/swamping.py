"""One swamping: place the weights, hold her under, let go, wait five minutes, and read."""

from statistics import fmean
from typing import Any

from protocols.errors import InputError
from protocols.flotation.limits import CLOCK_S, HEADROOM_M
from protocols.flotation.progress import Progress, seconds_after, swamping_row
from protocols.flotation.step import Run, check_step
from protocols.flotation.weighing import CHANGE_WEIGHTS, Weights
from protocols.flotation.weights import PERSONS
from protocols.procedure.journal import Answer
from protocols.procedure.prompt import (
    YES_OR_NO,
    Action,
    Field,
    Prompt,
    Timer,
    Watch,
    choice,
    tick,
)
from protocols.procedure.sketch import plan_sketch
from protocols.results import holds

DEPTH_M = 0.2
FIRST_LOOK_S = 240.0

AGAIN = Action(name="again", label="Start this one again", slot=1, asks="Why start again?")
_WAYS_OUT = (
    AGAIN,
    Action(name="capsized", label="Capsized", slot=2, kind="step", asks="What happened?"),
    Action(name="sank", label="Sank", slot=3, kind="step", asks="What happened?"),
)
_STAGES = ("place", "swamp", "hold", "interrupted", "look", "wait", "measure")


class Swamping:
    def __init__(self, progress: Progress, run: Run, weights: Weights) -> None:
        self.progress, self.run, self.weights = progress, run, weights
        self.boat, self.limits = progress.boat, progress.limits
        self.done: dict[str, Answer] = {}
        for answer in progress.since_swamping:
            is_stage = answer.topic in _STAGES and answer.context["run"] == run.title
            if answer.action or not is_stage:  # anything else in between, and she was disturbed
                self.done = {}
                continue
            later = _STAGES[_STAGES.index(answer.topic) :]
            self.done = {topic: a for topic, a in self.done.items() if topic not in later}
            self.done[answer.topic] = answer

    def next_prompt(self) -> Prompt:
        done, journal = self.done, self.progress.situation.journal
        if "place" not in done:
            return self._place()
        if "swamp" not in done:
            return self._swamp()
        if "hold" not in done:
            return self._swamp() if journal.interrupted_since(done["swamp"].seq) else self._hold()
        if journal.interrupted_since(self._release.seq):
            return self._interrupted()
        if "look" not in done:
            return self._look()
        return self._measure() if "wait" in done else self._wait()

    @property
    def _release(self) -> Answer:
        """What the five minutes count from."""
        return self.done.get("interrupted") or self.done["hold"]

    @property
    def _station_m(self) -> float:
        if self.run.position:
            return self.limits.stations_m[self.run.position.partition("-")[2]]
        areas = [area for area in self.boat.crew_areas if area.max_persons != 0]
        sizes_m2 = [(a.forward_m - a.aft_m) * (a.edge_m - a.inner_edge_m) for a in areas]
        middles_m = [(area.aft_m + area.forward_m) / 2 for area in areas]
        return fmean(middles_m, sizes_m2) if areas else self.boat.hull_length_m / 2

    @property
    def _side(self) -> str:
        return (self.run.position or "").partition("-")[0]

    def _row(self) -> dict[str, Any]:
        run = self.run
        row = {
            "phase": run.phase,
            "position": run.position,
            "without_outboard": run.without_outboard,
            **self.weights.row(),
        }
        if "hold" in self.done:
            row["equalized"] = self.done["hold"].text("why") == "equalized"
            row["hold_s"] = round(self.done["hold"].time_s - self.done["swamp"].time_s, 3)
        if look := self.done.get("look"):
            row |= {f"earlier_{name}": value for name, value in look.values.items()}
            row["earlier_s"] = seconds_after(look, self._release.time_s)
        return row

    def _prompt(self, topic: str, instruction: str, **more: object) -> Prompt:
        rules, phase = self.limits.rules, self.run.phase
        is_method = topic in ("place", "swamp", "hold")
        clause = rules.load_clause if is_method else rules.afloat_clause
        if phase == "stability":
            clause = rules.clause("3.1" if topic == "place" else "3.4" if is_method else "3.5")
        elif phase == "one-person":
            clause = rules.one_person_clause
        elif topic in ("swamp", "hold") and rules.has_tables:
            clause = rules.clause("4.2")
        context = {
            "run": self.run.title,
            "heap": "buoyancy" if phase == "extra-load" else phase,
            "station_m": self._station_m,
            "row": self._row(),
            "released_s": self._release.time_s if "hold" in self.done else None,
        }
        prompt = Prompt(
            topic=topic,
            title=self.run.title,
            instruction=instruction,
            clause=clause,
            watch=Watch(limits=False),
            actions=_WAYS_OUT,
            context=context,
        )
        return prompt.model_copy(update=more)

    def _place(self) -> Prompt:
        weights, station_m = self.weights, self._station_m
        what = "the persons" if weights.material == PERSONS else f"the {weights.mass_kg:.1f} kg"
        where = f"{self._side.upper()}, {station_m:.2f} m from the stern"
        offset_m = weights.row()["lever_m"] or self.boat.hull_beam_m / 2
        if not self.run.position:
            offset_m = 0
            instruction = f"Spread {what} on the inner bottom, evenly about the crew area's middle."
            details = ["Lash weights so that they cannot slide."]
        elif weights.inside:
            instruction = f"Seat {what} to {where}, {offset_m:.2f} m off the centreline."
            details = ["Persons must stay out of the water as the boat heels."]
        else:
            instruction = f"Hang the weight over the side to {where}."
            details = ["It hangs wholly under water, and clear of the bottom."]
        if weights.material == PERSONS:
            details.append("Everyone wears a lifejacket, and can get clear at once.")
        mark = ("W", station_m, -offset_m if self._side == "port" else offset_m)
        return self._prompt(
            "place",
            instruction,
            sketch=plan_sketch(self.boat, [mark]),
            details=tuple(details),
            fields=(tick("placed", "It is there, and no other test weight is aboard"),),
            actions=(CHANGE_WEIGHTS,),
        )

    def _swamp(self) -> Prompt:
        again = "The recording was interrupted. " if "swamp" in self.done else ""
        return self._prompt(
            "swamp",
            f"{again}Push the gunwale down at mid-length until it is {DEPTH_M:g} m under water.",
            details=("Filling the boat part way first makes this easier.",),
            fields=(tick("under", f"Its deepest point is {DEPTH_M:g} m under, and held there"),),
            confirm="Start holding",
        )

    def _hold(self) -> Prompt:
        began_s = self.done["swamp"].time_s

        def review(answer: Answer) -> list[str]:
            if answer.text("why") == "time" and not holds(answer.time_s - began_s, ">=", CLOCK_S):
                raise InputError("Five minutes have not passed. Keep holding the gunwale under.")
            return []

        reasons = {"equalized": "The levels are equal", "time": "Five minutes have passed"}
        return self._prompt(
            "hold",
            "Hold it under until the water is as high inside as outside, or the clock runs out. "
            "Let go, THEN confirm.",
            timer=Timer(label="Holding under", started_s=began_s, seconds=CLOCK_S, skippable=True),
            fields=(choice("why", "Let go because", reasons),),
            confirm="Released",
            review=review,
        )

    def _interrupted(self) -> Prompt:
        return self._prompt(
            "interrupted",
            "The recording was interrupted, so the five minutes start afresh.",
            details=("If anyone has held, lifted or bailed the boat, start this one again.",),
            fields=(tick("untouched", "The boat has floated free since its release"),),
            confirm="Restart the clock",
        )

    def _timer(self, label: str, seconds: float) -> Timer:
        return Timer(label=label, started_s=self._release.time_s, seconds=seconds)

    def _attitude(self) -> tuple[Field, ...]:
        beam_m = self.boat.hull_beam_m
        heel = Field(
            name="heel_deg",
            label="Heel (port is -)",
            unit="deg",
            role="heel",
            minimum=-180,
            maximum=180,
        )
        trim = Field(
            name="trim_deg",
            label="Trim (bow up is +)",
            unit="deg",
            role="trim",
            minimum=-90,
            maximum=90,
        )
        freeboard = Field(
            name="stern_freeboard_m",
            label="Stern freeboard",
            unit="m",
            role="freeboard_stern",
            minimum=-beam_m,
            maximum=beam_m,
        )
        is_loaded = self.run.phase in ("buoyancy", "extra-load")
        return (heel, trim, freeboard) if is_loaded else (heel, freeboard)

    def _look(self) -> Prompt:
        return self._prompt(
            "look",
            "Hands off. At four minutes take a first look, to tell later if it is still moving.",
            details=(
                "Stern freeboard is from the water up to the top of the stern, on the "
                "centreline. Under water it is minus.",
            ),
            timer=self._timer("First look", FIRST_LOOK_S),
            fields=self._attitude(),
        )

    def _wait(self) -> Prompt:
        """It has no fields, so that nothing can be typed in early."""
        return self._prompt(
            "wait",
            "Hands off, lines slack, until five minutes after the release.",
            timer=self._timer("Floating free", CLOCK_S),
            confirm="Take the reading",
        )

    def _judgements(self) -> list[Field]:
        phase, fields = self.run.phase, []
        if phase in ("buoyancy", "extra-load"):
            has_outline = bool(self.boat.flotation.gunwale)
            lengths = {"above_water_m": "Gunwale above water"}
            if has_outline:
                lengths["above_water_m"] += ", if measured"
            else:
                lengths["gunwale_length_m"] = "Whole gunwale, with bow and stern"
            fields += [
                Field(name=name, label=label, unit="m", minimum=0, required=not has_outline)
                for name, label in lengths.items()
            ]
            fields.append(choice("level", "Floats about level", YES_OR_NO))
            if self.limits.rules.has_tables:
                label = f"{HEADROOM_M:g} m clear over the water at the load"
                fields.append(choice("headroom", label, YES_OR_NO))
        if phase == "one-person":
            fields.append(choice("can_be_bailed", "Could be bailed or pumped dry", YES_OR_NO))
        elif self.weights.material == PERSONS:
            how = "out of the water" if phase == "stability" else "dry above the knee"
            fields.append(choice("persons_dry", f"The persons are {how}", YES_OR_NO))
        return fields

    def _measure(self) -> Prompt:
        def review(answer: Answer) -> list[str]:
            if answer.values.get("gunwale_length_m") == 0:
                raise InputError("The whole gunwale cannot be 0 m long.")
            step = swamping_row(answer)
            check_step(self.boat, step)
            return [f"{step.motion}."] if step.motion else []

        limit = self.limits.heel if self.run.position else self.limits.gunwale
        return self._prompt(
            "measure",
            "Five minutes are up. Read how the boat floats, without touching it.",
            kind="step",
            details=() if self.run.phase == "one-person" else (f"{limit.label} {limit.text}.",),
            timer=self._timer("Floating free", CLOCK_S),  # keeps all five minutes on the plot
            fields=(*self._attitude(), *self._judgements()),
            review=review,
        )

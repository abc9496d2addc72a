"""An operator who mostly answers well, but also mistypes, voids, stops and crashes."""

import io
import os
from contextlib import suppress
from random import Random

import pytest

from daq.export.contents import steps_by_test
from daq.export.csv_files import write_steps
from daq.inputs.sheets import read_sheet
from daq.live.commands import DoubtError
from daq.live.stored_prompts import prompt_answered
from daq.recording.reader import Recording
from daq.verifying.verification import verify
from protocols.catalogue import PROCEDURES
from protocols.errors import InputError
from tests import recorded
from tests.boats import boat_toml
from tests.operator import Operator
from tests.swamped import KEYS, OUTBOARD, SMALL
from tests.us_boats import INBOARD, ROWED, us_toml

SAILING = {"standard": "ISO 12217-2:2002"}
SWAMPED = boat_toml(OUTBOARD, **KEYS | {"crew_limit": 2})
BOATS = {
    "gunwale-load": boat_toml(**SMALL, light_craft_mass_kg=300),
    "knockdown-recovery": boat_toml(**SAILING, option=3),
    "wind-stiffness": boat_toml(**SAILING, option=5),
    "capsize-recovery": boat_toml(**SAILING, option=7),
    "capacity": us_toml(max_displacement_lb=700, boat_weight_lb=120, **ROWED),
    "dry-stability": us_toml(marked_persons_capacity_lb=250),
    "basic-flotation": us_toml(**INBOARD),
    "level-flotation": us_toml(),
}
JUNK = ("", " ", "0", "-1", "1e9", "1e-9", "nan", "1,250", "2.5", "12 furlongs", "no", "=A1", "ž")
# Ranges from which a figure is usually accepted: by the field's label, name or unit.
LIKELY = {
    "Her mass": (900, 1200),
    "engine_kg": (150, 160),
    "gunwale_length_m": (12, 15),
    "above_water_m": (7, 12),
    "waterline_length_m": (5, 6.4),
    "start_kpa": (2.5, 2.7),
    "end_kpa": (1.3, 2.5),
    "sail_lever_m": (3, 4),
    "rolls_s": (8, 12),
    "m²": (8, 12),
    "kg": (45, 95),
    "m": (0.6, 1.1),
    "deg": (1, 16),
    "lb": (1, 70),
    "in": (16, 24),
    "ft": (5, 6),
    "h": (10, 20),
}
ENDINGS = ("no_more", "keep", "that_is_all")  # without these, a prompt may come back for ever
MOVES = ("type", "type", "type", "act", "act", "void", "back", "correct", "stop", "crash")
SEEDS = range(int(os.environ.get("HEELRIG_SEEDS", "3")))
FUMBLES = 12
MOST_PROMPTS = 150
MOST_TRIES = 60


class RandomOperator(Operator):
    def __init__(self, test, seed):
        super().__init__(BOATS.get(test, SWAMPED))
        self.test, self.random = test, Random(f"{test} {seed}")
        self.begin(test)

    def likely(self, field):
        if field.kind == "tick":
            return "yes"
        if field.kind == "choice":
            return field.default or self.random.choice(field.choices).value
        may_be_left = not field.required or field.default is not None
        if may_be_left and self.random.random() < 0.8:
            return ""
        if field.kind == "text":
            return f"Place {len(self.entries)}"
        keys = (field.label, field.name, field.unit)
        low, high = next((LIKELY[key] for key in keys if key in LIKELY), (1, 2))
        size = f"{self.random.uniform(low, high):.{2 if field.unit else 0}f}"
        return f"{size} {self.random.choice('ps')}" if field.needs_side else size

    def fumbled(self, field):
        if self.random.random() < 0.6:
            return self.likely(field)
        return self.random.choice([choice.value for choice in field.choices] or JUNK)

    def fill(self, how):
        values = {field.name: how(field) for field in self.prompt.fields}
        self.confirm(self.prompt.topic, overrule=True, **values)

    def fumble(self):
        self.now_s += self.random.choice((1, 30, 299, 400))
        voidable, actions = self.session.guide.voidable, self.prompt.actions
        saved = [answer for answer in self.session.guide.correctable if answer.figures]
        move = self.random.choice(MOVES)
        with suppress(InputError, DoubtError):
            if move == "act" and actions:
                self.act(self.random.choice(actions).name)
            elif move == "void" and voidable:
                self.send("void", seq=self.random.choice(voidable).seq, text="A slip")
            elif move == "back" and self.prompt.topic != "pick":
                self.send("back")
            elif move == "correct" and saved:
                self.correct_any(self.random.choice(saved))
            elif move == "stop":
                self.send("stop", text="Rain")
            elif move == "crash":
                self.journal("resumed", self.setup.model_dump())
            elif self.prompt.topic != "pick":
                self.fill(self.fumbled)

    def correct_any(self, answer):
        name = self.random.choice(answer.figures).name
        asked = prompt_answered(self.session.guide.journal, answer.seq)
        field = next(field for field in asked.fields if field.name == name)
        self.insist("correct", seq=answer.seq, values={name: self.fumbled(field)}, text="A slip")

    def go_on(self):
        """Some likely answer must be taken at every prompt."""
        prompt = self.prompt
        if prompt.topic == "pick":
            return self.begin(self.test)
        for action in prompt.actions:
            if action.name in ENDINGS:
                return self.act(action.name)
        if prompt.timer:
            self.now_s += prompt.timer.left_s(self.now_s) + 0.001
        for _ in range(MOST_TRIES):
            try:
                return self.fill(self.likely)
            except InputError as error:
                refusal = error
        raise AssertionError(f"A dead end at {prompt.title}: {refusal}")

    def rescored(self, stem):
        path, sheet = recorded.saved(self, stem.with_suffix(".heelrig")), io.StringIO()
        with Recording(path) as recording:
            assert verify(recording).fault is None
            write_steps(recording, self.test, sheet)
            boat, steps = recording.situation.boat, steps_by_test(recording).get(self.test)
        if not steps:  # a sheet with no rows is refused
            return PROCEDURES[self.test].score(boat, [])
        stem.with_suffix(".csv").write_text(sheet.getvalue(), encoding="utf-8")
        return read_sheet(stem.with_suffix(".csv"), boat).score()


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("test", PROCEDURES)
def test_no_crash_no_dead_end_and_the_sheet_scores_as_the_journal(tmp_path, test, seed):
    operator = RandomOperator(test, seed)
    for _ in range(FUMBLES):
        for _ in range(operator.random.randrange(4)):
            operator.go_on()
        operator.fumble()
    assert operator.rescored(tmp_path / "part-way") == operator.result

    while operator.prompt.topic in ("verdict", "pick"):
        operator.go_on()
        if operator.entries[-1].data["topic"] == "pick":
            break
    for _ in range(MOST_PROMPTS):
        if operator.prompt.topic == "verdict":
            break
        operator.go_on()
    assert operator.prompt.topic == "verdict", operator.prompt.title
    assert operator.rescored(tmp_path / "whole") == operator.result

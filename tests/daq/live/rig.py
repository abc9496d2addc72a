"""A real session under prompts that a test writes, hearing plain numbers from its sensors."""

import random
from dataclasses import replace
from math import exp, sin, tau

from daq.live.guide_state import GuideState
from daq.recording.decoding import Decoders
from protocols import day
from protocols.procedure.display import Display
from protocols.procedure.mounting import mounting_prompt
from protocols.procedure.prompt import Field, Prompt, Watch
from protocols.procedure.zeroing import tare_prompt
from sensors.chunk import Chunk
from tests.boats import boat_toml
from tests.operator import Operator

SENSORS = {
    "tilt": 'unit = "deg"\nrole = "heel"\naccuracy = 0.05',
    "tilt2": 'unit = "deg"\nrole = "second_heel"\naccuracy = 0.05',
    "hook": 'unit = "kg"',
    "slow": 'unit = "kg"\nperiod_s = 10',
    "gauge": 'unit = "kPa"\naccuracy = 0.01',
    "port": 'unit = "m"\nrole = "freeboard_port"',
    "starboard": 'unit = "m"\nrole = "freeboard_starboard"',
}
HEEL = Field(name="heel", label="Heel", unit="deg", role="heel")
MASS = Field(name="mass", label="Mass", unit="kg", role="load")
LIMIT_DEG = 20


def step(*fields, band=None, steady=True, **changes):
    watch = Watch(heel_band_deg=band, load_steady=steady)
    basis = {"topic": "step", "title": "Step", "instruction": "", "watch": watch}
    return Prompt(fields=fields, kind="step" if fields else "move", **basis | changes)


def noisy(value, deviation=0.02):
    chance = random.Random(1)
    return lambda t: chance.gauss(value(t) if callable(value) else value, deviation)


def dropped(before_deg, after_deg, period_s=2.5, decay_per_s=0.2):
    """A weight let go at once: she swings almost as far again past her new heel."""
    step_deg = after_deg - before_deg
    return lambda t: after_deg - step_deg * exp(-decay_per_s * t) * sin(tau * (t / period_s + 0.25))


class Rig(Operator):
    """Zeroing and the tare are the product's; after them comes whatever `show` was given."""

    def __init__(self, monkeypatch, *names):
        self.wanted, self.chunks, self.sending = step(), [], {}
        self.shown = {}  # by how many answers came before, so that a replay meets the same
        monkeypatch.setattr(day, "next_prompt", self._next_prompt)
        monkeypatch.setattr(GuideState, "of", self._with_limits(GuideState.of))
        tables = [
            f'[[sensor]]\nname = "{name}"\nmqtt = "mqtt://127.0.0.1/{name}"\nformat = "number"\n'
            f"{SENSORS[name]}\n"
            for name in names
        ]
        super().__init__(boat_toml(), "".join(tables))
        self.decoders = Decoders(self.setup.rig)
        for name in names:
            self.chunk(name, "opened")

    def _next_prompt(self, situation):
        mounting = "heel" in situation.roles and mounting_prompt(situation)
        answered = len(situation.journal.all_answers)
        return tare_prompt(situation) or mounting or self.shown.setdefault(answered, self.wanted)

    @staticmethod
    def _with_limits(of):
        def with_limits(situation):
            return replace(of(situation), display=Display(heel_limit_deg=LIMIT_DEG))

        return with_limits

    def show(self, prompt):
        self.wanted = prompt
        self.journal("answer", {"topic": "move", "kind": "move"})

    def chunk(self, name, kind="data", sent=""):
        chunk = Chunk(self.now_s, name, kind, str(sent).encode())
        self.chunks.append(chunk)
        if self.session.add(chunk, self.decoders.feed(chunk)):
            self._journal_news()

    def _journal_news(self):
        for entry in self.session.take_entries():
            self.journal(*entry)

    def run(self, seconds, every_s=0.1, **sending):
        """Each sensor goes on as it last did. A function gets the time since it was given."""
        self.sending |= {name: (value, self.now_s) for name, value in sending.items()}
        for _ in range(round(seconds / every_s)):
            self.now_s += every_s
            for name, (value, since_s) in self.sending.items():
                sent = value(self.now_s - since_s) if callable(value) else value
                if sent is not None:
                    self.chunk(name, sent=sent)
            if self.session.check(self.now_s):
                self._journal_news()

    def mount(self, at_rest=0, rest_s=15, **others):
        """Upright, with a zero of 0, and then at rest."""
        tilts = [name for name in self.session.instruments.by_sensor if "tilt" in name]
        self.confirm("list_method", method="typed")
        self.run(rest_s, **dict.fromkeys(tilts, at_rest), **others)
        self.confirm("list", list_deg=0, overrule=True)
        self.run(10, **dict.fromkeys(tilts, noisy(3) if callable(at_rest) else 3))
        self.confirm("sign", overrule=True)
        self.run(5, **dict.fromkeys(tilts, at_rest))
        return self

    def tare(self, value=0, name="hook"):
        self.run(4, **{name: value})
        self.confirm("tare")
        return self

    def gauge(self, name):
        return self.state.gauges[name]

    def saved(self, name, **typed):
        self.confirm(self.prompt.topic, **typed)
        return self.session.guide.journal.answers[-1].readings[name]

    @property
    def alarms(self):
        return [alarm.name for alarm in self.state.alarms]

    @property
    def ever_raised(self):
        entries = self.session.guide.journal.of_kind("alarm")
        return [entry.data["name"] for entry in entries if entry.data["raised"]]

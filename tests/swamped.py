"""A boat with every flotation key, and an operator who takes it through its swamped tests."""

from tests.boats import boat, boat_toml
from tests.operator import Operator

KEYS = {"option": 4, "weights": "steel", "stores_mass_kg": 60, "air_tanks": 2}
OUTBOARD = '[engine]\nkind = "outboard"\npower_kw = 44.7\n'
SMALL = {"standard": "ISO 12217-3:2002+A1:2009", "option": 1, "hull_length_m": 4.2}


def supplied(**values):
    return "".join(
        f'[supplied.{name}]\nvalue = {v}\nsource = "Our copy"\n' for name, v in values.items()
    )


def swamped_boat(tables=OUTBOARD, **changes):
    return boat(tables, **KEYS | changes)


class Swamper(Operator):
    """Gives a sound answer to every prompt that is not given another."""

    def __init__(self, tables=OUTBOARD, rig_toml="", test="flotation", **changes):
        super().__init__(boat_toml(tables, **KEYS | changes), rig_toml)
        self.begin(test)

    def answer(self, *, overrule=False, **values):
        prompt, context = self.prompt, self.prompt.context
        if prompt.timer and not prompt.timer.skippable:
            self.now_s += prompt.timer.left_s(self.now_s)
        sound = {
            "method": "typed" if prompt.topic == "list_method" else "air",
            "engine_kg": context.get("engine_kg") or 100,
            "opened": context.get("chambers") or 0,
            "mass_kg": f"{(context.get('wanted_kg') or 0) + 0.1:.2f}",
            "why": "equalized",
            "list_deg": 0,
            "port_m": 0.6,
            "starboard_m": 0.6,
            "heel_deg": 10 if context.get("towards") else 1,
            "crew_mass_kg": 460,
            "opening": "Bow",
            "station_m": 5,
            "height_m": 0.7,
            "trim_deg": 2,
            "stern_freeboard_m": 0.1,
            "above_water_m": 10,
            "gunwale_length_m": 12,
            "start_kpa": context.get("wanted_kpa"),
            "end_kpa": context.get("row", {}).get("start_kpa"),
            "inflated-bag": "no",
            "foam": "no",
        }
        yes = {f.name: "yes" for f in prompt.fields if "yes" in (c.value for c in f.choices)}
        known = {field.name: sound[field.name] for field in prompt.fields if field.name in sound}
        self.confirm(prompt.topic, overrule=overrule, **yes | known | values)

    def go_to(self, topic, title=""):
        for _ in range(200):
            if self.prompt.topic == topic and title in self.prompt.title:
                return self
            self.answer()
        raise AssertionError(f"never came to {topic} {title}")

    def correct(self, topic, **values):
        answers = self.session.guide.journal.answers
        seq = next(answer.seq for answer in reversed(answers) if answer.topic == topic)
        self.send("correct", seq=seq, values=values, text="A slip")

    def void_last(self):
        self.send("void", seq=self.state.voidable[-1].seq, text="A slip")

"""An operator who types into a real session, with no service and no clock but their own."""

from daq.live.commands import DoubtError, entries_for
from daq.live.session import Session
from daq.messages import Command
from daq.recording.setup import Setup
from protocols.procedure.answering import as_typed
from protocols.procedure.journal import Entry
from sensors.chunk import Chunk
from sensors.sample import Sample


class Operator:
    def __init__(self, boat_toml, rig_toml=""):
        self.setup = Setup(boat_toml=boat_toml, rig_toml=rig_toml)
        self.session = Session(self.setup, "test.heelrig")
        self.entries = []
        self.now_s = 0.0
        self.journal("opened", self.setup.model_dump())

    @property
    def prompt(self):
        return self.session.guide.prompt

    @property
    def state(self):
        return self.session.state(self.now_s)

    @property
    def result(self):
        return self.session.guide.results[-1]

    def field(self, name):
        return next(field for field in self.prompt.fields if field.name == name)

    def journal(self, kind, data):
        self.commit([(kind, data)])

    def commit(self, new_entries):
        for kind, data in new_entries:
            seq, time_s = len(self.entries) + 1, self.now_s
            self.entries.append(Entry(seq=seq, time_s=time_s, wall_time="", kind=kind, data=data))
        self.session.follow(self.entries)

    def send(self, kind, **arguments):
        """Raises InputError for a refusal and DoubtError for a doubt."""
        command = Command(kind=kind, prompt_id=self.session.guide.prompt_entry.seq, **arguments)
        self.commit(entries_for(self.session, command, self.now_s))

    def insist(self, kind, **arguments):
        """Goes past any doubt."""
        try:
            self.send(kind, **arguments)
        except DoubtError as error:
            self.send(kind, overruled=error.doubts, **arguments)

    def confirm(self, topic, *, overrule=False, **values):
        """Ticks every box that is not given."""
        if (topic, self.prompt.topic) == ("list_method", "list"):
            self.act("other_way")
        assert self.prompt.topic == topic, self.prompt.instruction
        ticks = {field.name: "yes" for field in self.prompt.fields if field.kind == "tick"}
        fields = {field.name: field for field in self.prompt.fields}
        typed = ticks | {
            name: as_typed(fields[name], value) if name in fields else str(value)
            for name, value in values.items()
        }
        (self.insist if overrule else self.send)("confirm", values=typed)

    def act(self, action, reason="Because"):
        self.send("action", action=action, text=reason)

    def begin(self, test):
        if self.prompt.topic == "occasion":
            self.confirm("occasion", operator="Tester", place="Test dock", wind="None")
        self.confirm("pick", test=test)

    def hear(self, sensor, quantity, value, seconds=15, status="ok"):
        """Let time pass while a sensor sends at 10 Hz. `value` may be a function of time."""
        for _ in range(round(seconds * 10)):
            self.now_s += 0.1
            sent = value(self.now_s) if callable(value) else value
            sample = Sample(self.now_s, sensor, quantity, sent, status)
            self.session.add(Chunk(self.now_s, sensor, "data", b""), [sample])

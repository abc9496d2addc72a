"""A recording's journal along its clock: the places to jump to, and what stood at each."""

from bisect import bisect_right
from datetime import datetime, timedelta
from itertools import accumulate
from typing import NamedTuple

from daq.messages import Alarm
from protocols.procedure.journal import Entry, Journal


class Moment(NamedTuple):
    """Several entries can share a time, so a time alone is no place."""

    time_s: float
    seq: int  # of the latest entry that has been made


class Timeline:
    def __init__(self, journal: Journal, end_s: float) -> None:
        self.journal = journal
        # Entries can reach the disk a few milliseconds out of their order.
        self._times_s = list(accumulate((entry.time_s for entry in journal.entries), max))
        self.start = Moment(self._times_s[0], 1)
        self.end = Moment(max(end_s, self._times_s[-1]), len(journal.entries))
        # Just before each is answered, when its advice and its readings are on the screen.
        self.steps = [
            Moment(self._times_s[answer.seq - 1], answer.seq - 1)
            for answer in journal.answers_as_given
            if answer.kind == "step" or answer.advice or answer.topic == "verdict"
        ]
        self.alarms = [self._after(e) for e in journal.of_kind("alarm") if e.data["raised"]]
        self._breaks = [
            (entry.data["from_s"], entry.data["to_s"])
            for entry in journal.of_kind("gap")
            if entry.data["cause"] == "stopped"
        ]

    def at(self, time_s: float) -> Moment:
        time_s = min(max(time_s, self.start.time_s), self.end.time_s)
        return Moment(time_s, bisect_right(self._times_s, time_s))

    def later(self, moment: Moment, seconds: float) -> Moment:
        """Or earlier. The time in which heelrig was not running does not count."""
        time_s = moment.time_s + seconds
        for from_s, to_s in self._breaks if seconds > 0 else reversed(self._breaks):
            if moment.time_s <= from_s < time_s:
                time_s += to_s - from_s
            elif time_s < to_s <= moment.time_s:
                time_s -= to_s - from_s
        return self.at(time_s)

    @property
    def recorded_s(self) -> float:
        stopped_s = sum(to_s - from_s for from_s, to_s in self._breaks)
        return float(self.end.time_s - self.start.time_s - stopped_s)

    def run_until(self, seq: int) -> tuple[Entry, ...]:
        """The entries since the latest opening or resume, beginning with it."""
        entries = self.journal.entries[:seq]
        start = next(e for e in reversed(entries) if e.kind in ("opened", "resumed"))
        return entries[start.seq - 1 :]

    def standing_alarms(self, seq: int) -> tuple[Alarm, ...]:
        standing: dict[str, Alarm] = {}
        for entry in self.run_until(seq):
            if entry.kind == "alarm" and entry.data["raised"]:
                name, text, urgent = (entry.data[key] for key in ("name", "text", "urgent"))
                standing[name] = Alarm(name=name, text=text, urgent=urgent)
            elif entry.kind == "alarm":
                standing.pop(entry.data["name"], None)
        return tuple(standing.values())

    def lost_links(self, seq: int) -> set[str]:
        """The sensors that were unplugged then."""
        gaps = [entry.data for entry in self.run_until(seq) if entry.kind == "gap"]
        ends_s = {gap["sensor"]: gap["to_s"] for gap in gaps if gap["cause"] == "link"}
        return {sensor for sensor, to_s in ends_s.items() if to_s is None}

    def wall_time(self, moment: Moment) -> str:
        entry = self.journal.entries[moment.seq - 1]
        since = timedelta(seconds=moment.time_s - entry.time_s)
        return (datetime.fromisoformat(entry.wall_time) + since).isoformat(timespec="seconds")

    def _after(self, entry: Entry) -> Moment:
        return Moment(self._times_s[entry.seq - 1], entry.seq)

"""A recording on a clock that can be paused, hurried and moved: a source for `serving`."""

import asyncio
import time
from collections.abc import Callable, Sequence

from daq.messages import ReplayPosition, State
from daq.recording.reader import Recording
from daq.replay.projector import Projector
from daq.replay.timeline import Moment

SPEEDS = (0.1, 0.25, 0.5, 1, 2, 5, 10, 30, 100)


class Player:
    def __init__(
        self, recording: Recording, speed: float = 1, clock: Callable[[], float] = time.monotonic
    ) -> None:
        self.recording = recording
        self._projector = Projector(recording)
        self.timeline = self._projector.timeline
        self.changed = asyncio.Event()
        self.speed, self._paused = speed, False
        self._clock = clock
        self._move_to(self.timeline.start)

    @property
    def moment(self) -> Moment:
        if self._paused:
            return self._since
        return self.timeline.later(self._since, self.speed * (self._clock() - self._since_s))

    @property
    def paused(self) -> bool:
        return self._paused or self.has_ended

    @property
    def has_ended(self) -> bool:
        return self.moment == self.timeline.end

    def state(self) -> State:
        moment, end = self.moment, self.timeline.end
        position = ReplayPosition(
            paused=self._paused or moment == end,
            speed=self.speed,
            end_s=end.time_s,
            wall_time=self.timeline.wall_time(moment),
        )
        return self._projector.state(moment).model_copy(update={"replay": position})

    def pause(self) -> None:
        self._stop_at(self.moment)

    def play(self) -> None:
        """From the start again, where it has ended."""
        moment = self.timeline.start if self.has_ended else self.moment
        self._paused = False
        self._move_to(moment)

    def change_speed(self, direction: int) -> None:
        self._move_to(self.moment)
        beyond = [speed for speed in SPEEDS[::direction] if direction * (speed - self.speed) > 0]
        self.speed = beyond[0] if beyond else self.speed

    def skip(self, seconds: float) -> None:
        self._move_to(self.timeline.later(self.moment, seconds))

    def seek(self, share: float) -> None:
        """0 is the start and 1 the end."""
        line = self.timeline
        moment = line.later(line.start, share * line.recorded_s)
        self._move_to({0.0: line.start, 1.0: line.end}.get(share, moment))

    def jump(self, places: Sequence[Moment], direction: int) -> bool:
        """To the nearest of them ahead (1) or behind (-1), and pause. False if there is none."""
        now = self.moment
        ahead = [place for place in places if place > now]
        behind = [place for place in reversed(places) if place < now]
        for place in ahead if direction > 0 else behind:
            self._stop_at(place)
            return True
        return False

    def _stop_at(self, moment: Moment) -> None:
        self._paused = True
        self._move_to(moment)

    def _move_to(self, moment: Moment) -> None:
        self._since, self._since_s = moment, self._clock()
        self.changed.set()

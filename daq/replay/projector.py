"""The state at any moment of a recording. The cost does not grow with the recording's length."""

from collections.abc import Iterable
from math import inf, nextafter

from daq.live.guide_state import GuideState
from daq.live.session import TRACE_S, Session
from daq.live.signal import SILENT, UNPLUGGED, Signal
from daq.messages import Alarm, State
from daq.recording.reader import Recording
from daq.replay.retelling import guide_then
from daq.replay.timeline import Moment, Timeline
from daq.rescoring import rescored

WARM_UP_S = 45  # the longest window of a reading, and the time after which it counts as rough
LONGEST_TRACE_S = 360


class Projector:
    """Live values and gauges are worked out from the stored samples; all else is as journalled."""

    def __init__(self, recording: Recording) -> None:
        self.timeline = Timeline(recording.situation.journal, recording.end_s)
        self._recording = recording
        self._moment: Moment | None = None
        self._run_seq = 0

    def state(self, moment: Moment) -> State:
        before, self._moment = self._moment, None  # so that a failure leaves nothing half done
        if before is None or before.seq != moment.seq:
            self._guide = guide_then(self._recording.situation, moment.seq)
            self._alarms = self.timeline.standing_alarms(moment.seq) + self._other_verdict()
        start = self.timeline.run_until(moment.seq)[0]
        is_near = before is not None and 0 <= moment.time_s - before.time_s < WARM_UP_S
        if before and is_near and start.seq == self._run_seq:
            self._hear(self._signals, _after(before.time_s), _after(moment.time_s))
        else:
            self._run_seq = start.seq
            self._begin_afresh(start.time_s, moment.time_s)
        self._session.adopt(self._guide)
        for sensor in self.timeline.lost_links(moment.seq):
            for signal in self._session.instruments.by_sensor.get(sensor, ()):
                signal.interrupt(moment.time_s, UNPLUGGED)
        self._moment = moment
        return self._session.state(moment.time_s, self._alarms)

    def _begin_afresh(self, run_s: float, now_s: float) -> None:
        self._session = Session(self._recording.setup, self._recording.path.name)
        instruments = self._session.instruments
        self._signals = [signal for own in instruments.by_sensor.values() for signal in own]
        for signal in self._signals:
            from_s = now_s - max(WARM_UP_S, 4 * signal.channel.stale_after_s)
            if signal.channel.role == "heel":
                from_s = min(from_s, now_s - _trace_s(self._guide, now_s))
            if from_s > run_s:
                signal.interrupt(-inf, SILENT)
            self._hear([signal], max(from_s, run_s), _after(now_s))

    def _hear(self, signals: Iterable[Signal], from_s: float, to_s: float) -> None:
        for signal in signals:
            only = {"sensor": signal.channel.sensor, "quantity": signal.channel.quantity}
            for sample in self._recording.samples(from_s, to_s, **only):
                signal.add(sample)

    def _other_verdict(self) -> tuple[Alarm, ...]:
        if not self._guide.journal.finished:
            return ()
        return tuple(
            Alarm(name=f"other verdict {each.test}", text=each.text)
            for each in rescored(self._guide.journal, self._guide.results)
        )


def _after(time_s: float) -> float:
    return nextafter(time_s, inf)


def _trace_s(guide: GuideState, now_s: float) -> float:
    timer = guide.prompt.timer if guide.prompt else None
    return min(max(TRACE_S, now_s - timer.started_s if timer else 0), LONGEST_TRACE_S)

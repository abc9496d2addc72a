"""The service's alarms about itself: the disk, a decoder, an exception that nobody expected."""

import logging
from collections.abc import Callable, Iterable

from daq.messages import Alarm, State
from protocols.procedure.journal import NewEntry

_log = logging.getLogger(__name__)


class Faults:
    """Each is journalled when it begins, changes or ends, and `on_change` is called."""

    def __init__(self, log: Callable[[NewEntry], None]) -> None:
        self.on_change: Callable[[], object] = lambda: None
        self.on_raised: Callable[[Alarm], object] = lambda _: None
        self._log = log
        self._alarms: dict[str, Alarm] = {}

    @property
    def alarms(self) -> tuple[Alarm, ...]:
        return tuple(self._alarms.values())

    def __contains__(self, name: str) -> bool:
        return name in self._alarms

    def raise_(self, name: str, text: str, *, urgent: bool = False) -> None:
        alarm = Alarm(name=name, text=text, urgent=urgent)
        if self._alarms.get(name) != alarm:
            self._alarms[name] = alarm
            self._tell(alarm, raised=True)
            self.on_raised(alarm)

    def mention(self, name: str, text: str) -> None:
        """For the record only: it is over, and the operator has nothing to do."""
        for raised in (True, False):
            self._tell(Alarm(name=name, text=text), raised=raised)

    def unexpected(self, name: str, consequence: str, error: Exception) -> None:
        """Once for as long as it lasts, however often it happens."""
        if name not in self._alarms:
            _log.error("heelrig: %s", consequence, exc_info=error)
            self.raise_(name, unexpected_text(consequence, error), urgent=True)

    def clear(self, name: str) -> None:
        if alarm := self._alarms.pop(name, None):
            self._tell(alarm, raised=False)

    def _tell(self, alarm: Alarm, *, raised: bool) -> None:
        self._log(("alarm", {**alarm.model_dump(), "raised": raised}))
        self.on_change()


def unexpected_text(consequence: str, error: Exception) -> str:
    return f"{consequence} This is a fault in heelrig: {repr(error)[:120]}"


NO_LIVE_VALUES = "Live values cannot be shown. Take the weights off. Recording goes on."


def without_live_values(state: State, alarms: Iterable[Alarm]) -> State:
    """What can still be shown of an old state, with nothing that would pass for fresh."""
    return State(
        boat=state.boat,
        standard=state.standard,
        simulated=state.simulated,
        recording=state.recording,
        time_s=state.time_s,
        test_title=state.test_title,
        prompt=state.prompt,
        prompt_id=state.prompt_id,
        heel_status="fault",
        alarms=tuple(alarms),
    )

"""Keeps apart the instruments that share one link."""

from sensors.formats.base import Decoded, no_values
from sensors.sample import MIXED_SOURCES
from sensors.settings import Settings

_PROOF_MESSAGES = 2  # one could be another's with its name damaged


class OneSource:
    """Passes the chosen instrument's values, and none once a second instrument is heard.

    Two heel sensors on one boat can differ by degrees. The rig's `source` chooses one.
    """

    def __init__(self, settings: Settings) -> None:
        self._chooses = settings.chooses
        self._first: str | None = None
        self._other, self._other_count = "", 0

    def passed(self, source: str, values: list[Decoded]) -> list[Decoded]:
        if not self._chooses(source) or all(value is None for _, value, _ in values):
            return values if source == self._first else []
        if self._first is None:
            self._first = source
        if source != self._first and self._other_count < _PROOF_MESSAGES:
            self._other_count = self._other_count + 1 if source == self._other else 1
            self._other = source
        if source == self._first and self._other_count < _PROOF_MESSAGES:
            return values
        return no_values((quantity for quantity, _, _ in values), MIXED_SOURCES)

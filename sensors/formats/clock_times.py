"""Times of day, as loggers and terminals write them, in seconds. Only differences are of use."""

import re
from collections.abc import Sequence
from datetime import date
from itertools import pairwise

# A comma marks a fraction only where more follows: `10:00:00,850` may be a time and a value.
CLOCK = (
    r"(?:(?:(?P<year>\d{4})[-/.]?(?P<month>\d\d?)[-/.]?(?P<day>\d\d?)"
    r"|\d\d?[-/.]\d\d?[-/.]\d{2,4}|(?:[A-Z][a-z]{2} +){1,2}\d\d?)(?:T|_|,? +))?"
    r"(?P<hour>\d\d?):(?P<minute>\d\d?):(?P<second>\d\d?)"
    r"(?:(?:\.|,(?=\d{1,6}[ \t;\]])|:(?=\d{3}(?!\d)))(?P<fraction>\d{1,9}))?"
    r"(?: ?(?P<half>[AaPp])[Mm]\b)?(?:Z|(?P<zone>[+-]\d\d):(?P<zone_minutes>\d\d))?"
)
_WHOLE_CLOCK = re.compile(CLOCK + " ", re.ASCII)
_DAY_S = 86_400
_MILLISECOND_DIGITS = 3


def clock_times(texts: Sequence[str], *, is_unpadded: bool = False) -> list[float | None]:
    """None for a text that is no time. A time with no date that we can read runs on past midnight.

    Some programs write 50 ms as `.50`. That shows where time would otherwise run backwards;
    `is_unpadded` says what to assume where it does not show.
    """
    clocks = [_WHOLE_CLOCK.fullmatch(text.strip() + " ") for text in texts]
    widths = {len(clock["fraction"]) for clock in clocks if clock and clock["fraction"]}
    if not widths or max(widths) > _MILLISECOND_DIGITS or min(widths) == _MILLISECOND_DIGITS:
        return _times(clocks, is_unpadded=False)
    readings = (_times(clocks, is_unpadded=each) for each in (is_unpadded, not is_unpadded))
    return min(readings, key=_steps_back)


def _steps_back(times_s: list[float | None]) -> int:
    known_s = (time_s for time_s in times_s if time_s is not None)
    return sum(later < earlier for earlier, later in pairwise(known_s))


def _times(clocks: list[re.Match[str] | None], *, is_unpadded: bool) -> list[float | None]:
    times_s: list[float | None] = []
    latest_s = midnights_s = 0.0
    for clock in clocks:
        time_s = _maybe_seconds(clock, is_unpadded=is_unpadded) if clock else None
        if clock and time_s is not None and not clock["year"]:
            if time_s < latest_s - _DAY_S / 2:
                midnights_s += _DAY_S
            latest_s, time_s = time_s, time_s + midnights_s
        times_s.append(time_s)
    return times_s


def _maybe_seconds(clock: re.Match[str], *, is_unpadded: bool) -> float | None:
    hour, minute, second = int(clock["hour"]), int(clock["minute"]), int(clock["second"])
    if hour > 24 or minute > 59 or second > 60:
        return None
    if clock["half"]:
        hour = hour % 12 + 12 * (clock["half"] in "Pp")
    if clock["zone"]:
        hour -= int(clock["zone"])
        minute -= int(clock["zone"][0] + clock["zone_minutes"])
    fraction = clock["fraction"] or "0"
    seconds = 3600 * hour + 60 * minute + second
    if clock["year"]:
        try:
            day = date(int(clock["year"]), int(clock["month"]), int(clock["day"]))
        except ValueError:
            return None
        seconds += (day - date(1970, 1, 1)).days * _DAY_S
    return seconds + (int(fraction) / 1000 if is_unpadded else float(f"0.{fraction}"))

"""Where only one side was tested, all that is known of her must make that one the worse."""

import re
from collections.abc import Iterator, Sequence
from math import radians

from protocols.offset_load.breaches import Run
from protocols.offset_load.criteria import criteria
from protocols.offset_load.limits import Limits
from protocols.offset_load.witnesses import Curve
from protocols.particulars import other_side
from protocols.queries import Query

NOTICEABLE_LIST_DEG = 0.5
_SIDE_WORDS = {
    "port": re.compile(r"\bport\b", re.IGNORECASE),
    "starboard": re.compile(r"\b(?:starboard|stbd?)\b", re.IGNORECASE),
}
_ONE_IS_WORSE = re.compile(r"wors[et]", re.IGNORECASE)
_NONE_IS_WORSE = re.compile(r"\b(?:neither|no)(?: side)?(?: is)? wors[et]", re.IGNORECASE)
_NEITHER_IS_WORSE = re.compile(
    r"\b(?:symmetr\w+|identical|alike|are the same|(?:out of|no|save) time)\b", re.IGNORECASE
)
_PRAISE = re.compile(r"\b(?:better|higher|stiffer|less|no|not|away)\b", re.IGNORECASE)


def side_queries(limits: Limits, runs: Sequence[Run]) -> Iterator[Query]:
    tested = [run for run in runs if run.phase == "heel"]
    if len(tested) != 1 or not limits.one_side_will_do:
        return
    if against := _in_the_reason(tested[0]) or _in_her_list(tested[0], runs):
        yield Query(
            name="wrong-side",
            text=f"Only {tested[0].side} was tested, but {against}. Test both sides, or say why "
            "this one is clearly the worse.",
            clause=f"{limits.rules.general_clause}.4",
            explainable=True,
        )


def _in_the_reason(run: Run) -> str | None:
    reason = run.limits.boat.one_side_reason or ""
    named = [each for each, words in _SIDE_WORDS.items() if words.search(reason)]
    are_alike = _NEITHER_IS_WORSE.search(reason) and not _ONE_IS_WORSE.search(reason)
    if are_alike or _NONE_IS_WORSE.search(reason):
        return f'the reason does not make it the worse: "{reason}"'
    if named == [other_side(run.side)] and not _PRAISE.search(reason):
        return f'the reason speaks of the other side: "{reason}"'
    return None


def _in_her_list(run: Run, runs: Sequence[Run]) -> str | None:
    """A list away from this side would heel her twice that much further on the other."""
    away_deg = -(Curve(run).list_deg or 0)
    if away_deg <= NOTICEABLE_LIST_DEG:
        return None
    half_beam_m = run.limits.boat.hull_beam_m / 2
    for criterion in criteria(run.limits):
        change = 2 * away_deg if criterion.is_heel else -half_beam_m * radians(2 * away_deg)
        held = (each.worst(criterion, each.held_kg) for each in runs if each.side == run.side)
        if any(value is not None and criterion.breaches(value + change) for value in held):
            return (
                f"her heels show a list of {away_deg:.1f}° to {other_side(run.side)}, where her "
                f"{criterion.label} could then pass its limit"
            )
    return None

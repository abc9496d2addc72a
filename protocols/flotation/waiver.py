"""What the flotation test means for the downflooding-height test (6.8)."""

from dataclasses import replace

from protocols.air_tank.limits import needs_flotation
from protocols.flotation.progress import Progress
from protocols.flotation.scoring import NAME, waives_downflooding_height
from protocols.procedure.procedure import Situation


def carried_extra_load(situation: Situation) -> bool:
    """Whether this recording waives it, whichever test is running."""
    if not needs_flotation(situation.boat):
        return False
    return waives_downflooding_height(situation.boat, Progress(replace(situation, test=NAME)).steps)

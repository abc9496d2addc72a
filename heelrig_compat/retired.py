"""Constants with their released values. Nothing reads them now, so setting one changes nothing."""

from typing import NamedTuple

from protocols.procedure.prompt import Action

EVENTS = ("capsized", "sank")  # today's guide offers one action for both
WATCHED_S = 301.0
NOTICEABLE_SHARE = 0.05
TAPE_SCATTER_M = 0.015

JUDGED_AGAIN = "The advice is for the place shown. It is judged again if you give another."
BACK = Action(name="back", label="Go back", slot=2)
GROUP = Action(name="group", label="One more set in this stage", slot=1)


class Tolerance(NamedTuple):
    """Of the capsize warning's old rule, as is all that follows."""

    lost: float
    folding: float


USUAL = Tolerance(lost=0.2, folding=0.064)
NEAR_A_LIMIT = Tolerance(lost=0.06, folding=0.064)
NEAR_FLOODING = 0.4
PORTION = Tolerance(lost=0.01, folding=0.05)
LAST_STRETCH = 2 / 3
LAST_PORTION_KG = 12
LAST_PORTION = Tolerance(lost=0.025, folding=0.35)
LAST_PLACING = Tolerance(lost=USUAL.lost, folding=LAST_PORTION.folding)
COMPLETE = 0.98
COMPLETE_MOVE = Tolerance(lost=USUAL.lost, folding=1)
EARLY_HIGH_PORTION = Tolerance(lost=0.01, folding=0.008)
UNTRIED = Tolerance(lost=0.25, folding=0.25)
UNTRIED_LOST_TO_DOUBLE = 0.32
FIRST_HEEL_DEG = 8.5
STRIDE_DEG = 4.0
PORTION_RESERVE = 0.1
LOST_TO_RESERVE = 0.25
PORTIONS = (0.75, 0.5, 0.35, 0.25, 0.125)
FIRST_PORTIONS_KG = (40, 30, 20)
FIRST_PORTION_DEG = 5.0
HEEL_OVERSHOOT_DEG = 1.0
FREEBOARD_OVERSHOOT = 0.3

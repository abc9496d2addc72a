"""Making up a test mass on the load cell, in as many lots as it takes."""

from collections.abc import Sequence

from protocols.errors import InputError
from protocols.procedure.journal import Answer
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Field, Prompt
from protocols.procedure.zeroing import tare_prompt
from protocols.results import holds
from protocols.units import format_value, rounded_up

LOT = "lot"
HEAVY_SHARE = 1.25  # of what is asked: more is likelier a slip than a choice
IMPOSSIBLE_SHARE = 3  # more can only be a slip, and would credit a load that was never there
ODD_PIECE = 5  # kg or lb over what is asked, since a small mass is made up of whole pieces


def total(lots: Sequence[Answer], unit: str) -> float:
    return sum(lot.number(f"mass_{unit}") for lot in lots)


def total_kg(lots: Sequence[Answer]) -> float:
    return total(lots, "kg")


def any_typed(lots: Sequence[Answer]) -> bool:
    return any(lot.typed for lot in lots)


def lot_prompt(
    situation: Situation,
    lots: Sequence[Answer],
    needed: float,
    *,
    title: str,
    clause: str,
    details: tuple[str, ...] = (),
) -> Prompt | None:
    """None once the lots come to the mass that is needed, which is in the boat's unit."""
    unit = situation.boat.units.mass
    name, so_far = f"mass_{unit}", total(lots, unit)
    if holds(so_far, ">=", needed):
        return None

    def review(answer: Answer) -> list[str]:
        in_all = so_far + answer.number(name)
        made, asked = format_value(in_all, unit), format_value(needed, unit)
        if in_all > max(IMPOSSIBLE_SHARE * needed, needed + ODD_PIECE):
            raise InputError(
                f"That makes {made}, and only {asked} is needed. "
                "Check the figure and its unit, or use a lighter weight."
            )
        if in_all > HEAVY_SHARE * needed:
            return [f"That makes {made}, far over the {asked} that is needed."]
        return []

    lacking = rounded_up(needed - so_far, unit)
    instruction = f"Weigh out at least {lacking}, at once or in lots."
    if lots:
        instruction = f"{format_value(so_far, unit)} so far. Weigh out {lacking} more."
    return tare_prompt(situation) or Prompt(
        topic=LOT,
        kind="setup",
        title=title,
        instruction=instruction,
        clause=clause,
        details=details,
        help=(
            "Weigh as much as the scale can take at once. The lots are added up, and you are "
            "asked again until there is enough. A little too much does no harm.",
        ),
        fields=(Field(name=name, label="This lot", unit=unit, role="load", minimum=0.1),),
        context={f"wanted_{unit}": needed - so_far},
        review=review,
    )

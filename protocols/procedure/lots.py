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


def total_kg(lots: Sequence[Answer]) -> float:
    return sum(lot.number("mass_kg") for lot in lots)


def any_typed(lots: Sequence[Answer]) -> bool:
    return any(lot.typed for lot in lots)


def lot_prompt(
    situation: Situation,
    lots: Sequence[Answer],
    needed_kg: float,
    *,
    title: str,
    clause: str,
    details: tuple[str, ...] = (),
) -> Prompt | None:
    """None once the lots come to the mass that is needed."""
    so_far_kg = total_kg(lots)
    if holds(so_far_kg, ">=", needed_kg):
        return None

    def review(answer: Answer) -> list[str]:
        all_kg = so_far_kg + answer.number("mass_kg")
        if all_kg > IMPOSSIBLE_SHARE * needed_kg:
            raise InputError(
                f"That makes {all_kg:.1f} kg, and only {needed_kg:.1f} kg is needed. "
                "Check the figure and its unit, or use a lighter weight."
            )
        if all_kg > HEAVY_SHARE * needed_kg:
            return [f"That makes {all_kg:.1f} kg, far over the {needed_kg:.1f} kg that is needed."]
        return []

    lacking = rounded_up(needed_kg - so_far_kg, "kg")
    instruction = f"Weigh out at least {lacking}, at once or in lots."
    if lots:
        instruction = f"{format_value(so_far_kg, 'kg')} so far. Weigh out {lacking} more."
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
        fields=(Field(name="mass_kg", label="This lot", unit="kg", role="load", minimum=0.1),),
        context={"wanted_kg": needed_kg - so_far_kg},
        review=review,
    )

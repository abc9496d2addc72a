"""Her light craft mass and LCG. A weighing has no limit, so it passes or is incomplete."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from protocols.boat.boat import Boat
from protocols.columns import is_confirmed, stated
from protocols.queries import Query, queried
from protocols.results import Check, Finding, Result
from protocols.units import format_value
from protocols.weighing.step import Step

NAME = "weighing"
TITLE = "Weighing"
CLAUSE = "E.2.1 a)"
NOTABLE_SHARE = 0.02  # of the boat file's mass
LCG_SHARES = (0.2, 0.65)  # of her length


class Weighed(NamedTuple):
    mass_kg: float  # corrected to the light craft
    as_weighed_kg: float
    uncertainty_kg: float | None  # 95 %; None unless every support has one
    lcg_m: float | None  # None unless every row has a station


def supports_of(steps: Sequence[Step]) -> list[Step]:
    return [step for step in steps if step.counts_as == "support"]


def weighed(steps: Sequence[Step]) -> Weighed | None:
    """None until every support and correction has its figures."""
    supports = supports_of(steps)
    if len(supports) != stated(steps, "supports") or any(s.net_kg is None for s in steps):
        return None
    mass_kg = sum(step.net_kg or 0 for step in steps)
    if mass_kg <= 0:
        return None
    uncertainty_kg = lcg_m = None
    if all(step.gross_uncertainty_kg is not None for step in supports):
        # One cell may have weighed them all, so their errors are taken to add up.
        uncertainty_kg = sum(step.gross_uncertainty_kg or 0 for step in steps)
    if all(step.station_m is not None for step in steps):
        lcg_m = sum((step.net_kg or 0) * (step.station_m or 0) for step in steps) / mass_kg
    return Weighed(mass_kg, sum(step.net_kg or 0 for step in supports), uncertainty_kg, lcg_m)


def queries(boat: Boat, steps: Sequence[Step]) -> Iterator[Query]:
    found = weighed(steps)
    if found is None or not is_confirmed(steps, "corrections_listed"):
        return
    needs_another_test = (
        found.mass_kg < boat.edition.gunwale_load_below_kg <= boat.light_craft_mass_kg
    )
    if needs_another_test or abs(found.mass_kg / boat.light_craft_mass_kg - 1) > NOTABLE_SHARE:
        yield Query(
            name="weighed-mass",
            text=f"She weighs {found.mass_kg:.0f} kg empty, but the boat file has a light craft "
            f"mass of {boat.light_craft_mass_kg:g} kg. Limits and test masses rest on the file. "
            "Check the weighing, and then correct the file.",
            clause=CLAUSE,
            explainable=True,
        )
    aft_m, forward_m = (share * boat.hull_length_m for share in LCG_SHARES)
    if found.lcg_m is not None and not aft_m <= found.lcg_m <= forward_m:
        yield Query(
            name="weighed-centre",
            text=f"The weighing puts her centre of gravity {found.lcg_m:.2f} m forward of the "
            f"stern, on a hull of {boat.hull_length_m:g} m. Check where each load acts.",
            clause="E.2.3",
            explainable=True,
        )


@queried(queries)
def score(boat: Boat, steps: Sequence[Step]) -> Result:
    findings, found = list(_findings(steps)), weighed(steps)
    if found is None:
        if all(check.verdict == "pass" for check, _ in findings):
            check = Check.declared("A mass is left", CLAUSE, None)
            findings.append(Finding(check, "The deductions are more than she weighs."))
        return Result.of(NAME, TITLE, findings, CLAUSE, "")

    unsure = "" if found.uncertainty_kg is None else f" ±{found.uncertainty_kg:.1f}"
    summary = f"Her light craft mass is {found.mass_kg:.1f}{unsure} kg."
    notes = [f"As weighed, before corrections: {format_value(found.as_weighed_kg, 'kg')}."]
    if found.lcg_m is not None:
        notes.append(f"LCG {found.lcg_m:.3f} m: her centre of gravity, forward of the stern.")
    elif any(step.station_m is not None for step in steps):
        notes.append("No LCG: every support and correction needs a station.")
    return Result.of(NAME, TITLE, findings, CLAUSE, summary).model_copy(
        update={"notes": tuple(notes)}
    )


def _findings(steps: Sequence[Step]) -> Iterator[Finding]:
    names, expected = [step.item for step in supports_of(steps)], stated(steps, "supports")
    is_whole = len(names) == len(set(names)) == expected
    words = f"She is on {expected} supports, and each needs one row with a name of its own."
    if expected is None:
        words = "Say how many supports she is on, in the column supports."
    yield Finding(Check.declared("Every support is weighed", CLAUSE, is_whole or None), words)
    for step in steps:
        if step.net_kg is None:
            column = "its mass" if step.gross_kg is None else "its tare (0 for none)"
            check = Check.declared(f"{step.item}: mass", CLAUSE, None)
            yield Finding(check, f"{step.item}: {column} is blank.")
    statements = (
        ("hangs_free", "Dry, level and borne by the supports alone", "she hangs free"),
        ("corrections_listed", "Corrected to the light craft", "all corrections are listed"),
    )
    for column, label, words in statements:
        check = Check.declared(label, CLAUSE, is_confirmed(steps, column) or None)
        yield Finding(check, f"Nobody has confirmed that {words}.")

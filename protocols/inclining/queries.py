"""The inclining, held against the boat file, her size and her roll."""

from collections.abc import Iterator, Sequence
from typing import get_args

from protocols.boat.boat import Boat
from protocols.boat.conditions import PERSON_KG, ConditionName
from protocols.columns import stated
from protocols.inclining.line import FEWEST_TO_JUDGE
from protocols.inclining.stability import Stability, stability
from protocols.inclining.step import Step
from protocols.queries import Query
from protocols.stiffness import greatest_stiffness_kgm

CLAUSE = "E.2.2 a)"
LIGHTER_SHARE = 0.05  # than her empty mass
HEAVIER_SHARE = 0.1  # than her mass at maximum load
USUAL_LOAD_SHARE = 0.5  # of her empty mass, beside her crew, where the file gives no load
LIKE_MASS_SHARE = 0.1  # a stated GM is for a mass this near to hers as inclined
GM_SHARE = 0.15
FAR_DEG = 10.0
ROLL_COEFFICIENTS = (0.5, 1.5)


def queries(boat: Boat, steps: Sequence[Step]) -> Iterator[Query]:
    doubts = [*_mass(boat, steps), *_moments(boat, steps)]
    found = stability(steps)
    if found and len(found.residuals) >= FEWEST_TO_JUDGE:
        doubts += [*_gm(boat, found), *_roll(boat, found), *_far(found)]
    for name, text in doubts:
        yield Query(name=name, text=text, clause=CLAUSE, explainable=True)


def likely_masses_kg(boat: Boat) -> tuple[float, float]:
    """The least and the most that she can weigh afloat, without the weights."""
    empty_kg = boat.light_craft_mass_kg
    usual_kg = (1 + USUAL_LOAD_SHARE) * empty_kg + PERSON_KG * boat.crew_limit
    loaded_kg = boat.conditions.maximum_load.mass_kg or usual_kg
    return (1 - LIGHTER_SHARE) * empty_kg, (1 + HEAVIER_SHARE) * loaded_kg


def _mass(boat: Boat, steps: Sequence[Step]) -> Iterator[tuple[str, str]]:
    if (displacement_kg := stated(steps, "displacement_kg")) is None:
        return
    mass_kg = displacement_kg - (stated(steps, "weights_kg") or 0)
    least_kg, most_kg = likely_masses_kg(boat)
    if not least_kg <= mass_kg <= most_kg:
        yield (
            "inclined-mass",
            f"She was inclined at {mass_kg:.0f} kg, but by the boat file she weighs "
            f"{boat.light_craft_mass_kg:g} kg empty and under {most_kg:.0f} kg loaded. GM is only "
            "as good as this mass. Correct it or the file, or say how she was loaded.",
        )


def _moments(boat: Boat, steps: Sequence[Step]) -> Iterator[tuple[str, str]]:
    weights_kg, moments_kgm = stated(steps, "weights_kg"), [step.moment_kgm for step in steps]
    if not weights_kg:
        return
    swing_kgm = max(moments_kgm) - min(moments_kgm)
    if swing_kgm > 1.02 * weights_kg * boat.hull_beam_m:
        yield (
            "inclining-moments",
            f"The moments range over {swing_kgm:.0f} kg·m, but {weights_kg:g} kg moved across her "
            f"whole beam gives {weights_kg * boat.hull_beam_m:.0f} kg·m. Correct them, or say "
            "what held the weights outboard.",
        )


def _gm(boat: Boat, found: Stability) -> Iterator[tuple[str, str]]:
    gm_m, mass_kg = found.gm_m, found.displacement_kg
    if gm_m is None or mass_kg is None:
        return
    if gm_m * mass_kg > greatest_stiffness_kgm(boat, mass_kg):
        yield (
            "too-stiff",
            f"The inclining gives a GM of {gm_m:.2f} m. No hull of {boat.hull_length_m:g} by "
            f"{boat.hull_beam_m:g} m is that stiff at {mass_kg:.0f} kg. Check the units of the "
            "moments and the pendulums, and that she floats free.",
        )
    if found.kg_m is not None and found.kg_m > boat.hull_length_m / 3:
        yield (
            "inclined-km",
            f"A KM of {found.km_m:g} m puts her centre of gravity {found.kg_m:.2f} m above the "
            f"keel of a boat of {boat.hull_length_m:g} m. Check KM and its unit.",
        )
    for name in get_args(ConditionName):
        condition = boat.conditions.named(name)
        lightest_kg = boat.light_craft_mass_kg + PERSON_KG if name == "minimum_operating" else 0
        is_like = abs((condition.mass_kg or lightest_kg) / mass_kg - 1) <= LIKE_MASS_SHARE
        if is_like and condition.gm_m and gm_m < (1 - GM_SHARE) * condition.gm_m:
            yield (
                f"inclined-gm-{name}",
                f"The inclining gives a GM of {gm_m:.2f} m, but the boat file has "
                f"{condition.gm_m:g} m for the {name.replace('_', ' ')} condition, at much the "
                "same mass. Correct the file and her curves, or say how the loadings differ.",
            )


def _far(found: Stability) -> Iterator[tuple[str, str]]:
    """Like heels to each side lie on a line, however bent her curve is between them."""
    heel_deg = max(abs(each.heel_deg) for each in found.residuals)
    if heel_deg > FAR_DEG:
        yield (
            "inclined-far",
            f"She is heeled {heel_deg:.1f}°, and GM is her stiffness near upright. Check the "
            "readings and their unit, incline her 1° to 4°, or say why GM holds so far over.",
        )


def _roll(boat: Boat, found: Stability) -> Iterator[tuple[str, str]]:
    coefficient, (least, most) = found.roll_coefficient(boat.hull_beam_m), ROLL_COEFFICIENTS
    if coefficient and found.gm_m and not least <= coefficient <= most:
        least_m, most_m = (found.gm_m * (each / coefficient) ** 2 for each in ROLL_COEFFICIENTS)
        yield (
            "roll-period",
            f"The inclining gives a GM of {found.gm_m:.2f} m, but a roll of "
            f"{found.roll_period_s:.2f} s means {least_m:.2f} to {most_m:.2f} m. Check her mass "
            "and the weights, and that one roll was timed there and back.",
        )

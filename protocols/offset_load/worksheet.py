"""A sheet laid out like worksheet 5, which gives each row's own mass and moment."""

from collections.abc import Sequence
from itertools import pairwise
from math import isclose

from pydantic import Field

from protocols.errors import InputError
from protocols.offset_load.limits import Limits
from protocols.offset_load.step import Observation, Phase, Step
from protocols.particulars import SIDES

HEAVY_PERSON_KG = 150
# People round what they write on the dock.
ROUNDED_SHARE, ROUNDED_KG = 0.02, 0.6
RISING_SHARE = 1.2
MOVED_SHARE = 1.1  # earlier sets may have been moved out a little


class Row(Observation):
    phase: Phase = Field(default="heel", description=Step.model_fields["phase"].description)
    mass_kg: float | None = Field(
        default=None, description="Mass added at this row; below zero where it is taken off."
    )
    total_mass_kg: float | None = Field(
        default=None, description="All the test weight aboard; 0 for the boat at rest."
    )
    lever_m: float | None = Field(
        default=None,
        description="Distance off the centreline: of mass_kg if the row has it, else of the total.",
    )
    moment_kgm: float | None = Field(default=None, description="Mass times lever, likewise.")
    total_moment_kgm: float | None = Field(default=None, description="Of all the weight aboard.")


def step_from_row(limits: Limits, row: Row, earlier: Sequence[Step]) -> Step:
    loaded = [step for step in earlier if not step.is_at_rest]
    run = [step for step in loaded if (step.phase, step.side) == (row.phase, row.side)]
    total_kg = _total_kg(limits, row, run)
    if total_kg < 0:
        raise InputError(f"the total mass is {total_kg:g} kg. More has come off than went on.")
    freeboards_m = (row.freeboard_m, row.freeboard_forward_m, row.freeboard_aft_m)
    observed = row.model_dump(include=set(Observation.model_fields))
    observed["freeboard_m"] = min((m for m in freeboards_m if m is not None), default=None)
    lever_m = _lever_m(row, total_kg, run[-1].moment_kgm if run else 0) if total_kg else 0
    return Step(**observed, phase=row.phase, total_mass_kg=total_kg, lever_m=lever_m)


def _agree(one: float, other: float) -> bool:
    return isclose(one, other, rel_tol=ROUNDED_SHARE, abs_tol=ROUNDED_KG)


def _total_kg(limits: Limits, row: Row, run: Sequence[Step]) -> float:
    before_kg = run[-1].total_mass_kg if run else 0
    if row.mass_kg is None:
        if row.total_mass_kg is None:
            raise InputError("total_mass_kg is missing. Give it, or mass_kg: what this row adds.")
        return row.total_mass_kg

    summed_kg = round(before_kg + row.mass_kg, 6)
    if row.total_mass_kg is None:
        _refuse_totals_as_increments(limits, row, run)
        return summed_kg
    # A second position for the same set repeats its total, and step i) starts loaded.
    explained = row.phase == "freeboard" or row.total_mass_kg == before_kg
    if not explained and abs(summed_kg - row.total_mass_kg) > ROUNDED_KG:
        raise InputError(
            f"{row.mass_kg:g} kg added to {before_kg:g} kg is not the total of "
            f"{row.total_mass_kg:g} kg. Correct one of them."
        )
    return row.total_mass_kg


def _refuse_totals_as_increments(limits: Limits, row: Row, run: Sequence[Step]) -> None:
    """Totals under the heading "mass" would be added up into a load that was never aboard."""
    added_kg = row.mass_kg or 0
    if row.phase == "freeboard" and not run:
        return
    group_kg = limits.persons_at_once(len(run)) * limits.heaviest_set_kg
    totals_kg = [0, *(step.total_mass_kg for step in run)]
    masses_kg = [*(after - before for before, after in pairwise(totals_kg[-3:])), added_kg]
    rising = len(masses_kg) == 3 and all(b > a * RISING_SHARE > 0 for a, b in pairwise(masses_kg))
    if rising or added_kg > max(group_kg, HEAVY_PERSON_KG * limits.person_scale):
        raise InputError(
            f"a mass of {added_kg:g} kg could be this row's own or the total aboard. Give the "
            "totals in a column headed total_mass_kg."
        )


def _lever_m(row: Row, total_kg: float, moment_before_kgm: float) -> float:
    """Of all the weight aboard."""
    if row.total_moment_kgm is not None:
        _refuse_a_moment_beyond_its_lever(row, total_kg, moment_before_kgm)
        return round(row.total_moment_kgm / total_kg, 9)
    # Step i) moves every set, so there a lever can only be that of them all.
    own_kg = row.mass_kg if row.mass_kg and row.phase == "heel" else total_kg
    if own_kg == total_kg:
        moment_before_kgm = 0

    if row.lever_m is None:
        if row.moment_kgm is None:
            raise InputError("lever_m is missing. Give it, or moment_kgm.")
        if row.phase == "freeboard" and row.mass_kg and row.mass_kg != total_kg:
            return round(row.moment_kgm / row.mass_kg, 9)
        return round((moment_before_kgm + row.moment_kgm) / total_kg, 9)

    moment_kgm = moment_before_kgm + own_kg * row.lever_m
    meanings_kgm = ((row.mass_kg or 0) * row.lever_m, moment_kgm, total_kg * row.lever_m)
    if row.moment_kgm is not None and not any(_agree(row.moment_kgm, m) for m in meanings_kgm):
        raise InputError(
            f"a moment of {row.moment_kgm:g} kg·m is not mass times the lever of "
            f"{row.lever_m:g} m. Correct one of them."
        )
    return row.lever_m if own_kg == total_kg else round(moment_kgm / total_kg, 9)


def _refuse_a_moment_beyond_its_lever(row: Row, total_kg: float, before_kgm: float) -> None:
    """Whether the row's lever or moment is of its own mass or of them all."""
    meanings_kgm = []
    if row.lever_m is not None:
        meanings_kgm += [total_kg * row.lever_m, before_kgm + (row.mass_kg or 0) * row.lever_m]
    if row.moment_kgm is not None:
        meanings_kgm.append(before_kgm + row.moment_kgm)
    if row.phase == "freeboard" and row.mass_kg and row.moment_kgm:
        meanings_kgm.append(total_kg * row.moment_kgm / row.mass_kg)
    if meanings_kgm and (row.total_moment_kgm or 0) > MOVED_SHARE * max(meanings_kgm):
        raise InputError(
            f"a total moment of {row.total_moment_kgm:g} kg·m is more than this row's mass and "
            f"lever can give, {max(meanings_kgm):.0f} kg·m. Correct one of them."
        )


def blank_rows(limits: Limits) -> list[dict[str, str]]:
    crew = limits.boat.crew_limit
    top_ups = -(-(limits.max_test_mass_kg - crew * limits.set_kg) // limits.set_kg)
    planned = [f"set {number}" for number in range(1, crew + 1)]
    planned += [f"top up to {limits.max_test_mass_kg:.1f} kg"] * int(top_ups)
    rows = [{"phase": "heel", "side": side, "note": note} for note in planned for side in SIDES]
    if limits.freeboard.value is not None:
        note = "all the weights, where they leave least freeboard"
        rows += [{"phase": "freeboard", "side": side, "note": note} for side in SIDES]
    return rows

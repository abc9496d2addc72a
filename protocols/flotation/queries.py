"""Flotation readings that cannot all be true, and swampings that would drop out of the verdict."""

from collections.abc import Iterator, Sequence

from protocols.boat.boat import Boat
from protocols.boat.conditions import PERSON_KG
from protocols.flotation import gunwale
from protocols.flotation.condition_queries import condition_queries
from protocols.flotation.findings import conditions, deciding_trial, limits_with, trial
from protocols.flotation.limits import Limits
from protocols.flotation.step import (
    LOADED,
    POSITIONS,
    Run,
    Step,
    share_above_water,
    whole_gunwale_m,
)
from protocols.queries import Query
from protocols.results import holds

LOOKS_APART = {"deg": 5.0, "m": 0.05}  # between the two looks, a minute apart
MISFIT_DEG, MISFIT_SHARE = 5.0, 0.3  # of the greatest heel
MISFIT_AT_THE_LIMIT_DEG = 3.0
LEVEL_DEG = 10.0  # as 33 CFR 183.225 has it. No reason can make twice this level
LENGTH_SHARE = 0.05  # of the whole gunwale
FREEBOARD_M = 0.03  # how far the water may be from where heel, trim and freeboard put it
LOADED_RISE_M = 0.1
HEAVY_TIMES = 2


def queries(boat: Boat, steps: Sequence[Step]) -> Iterator[Query]:
    limits = limits_with(boat, steps)
    yield from condition_queries(limits, steps)
    for without_outboard in conditions(limits, steps):
        yield from _heels_misfit(limits, steps, without_outboard)
        yield from _never_heeled(limits, steps, without_outboard)
    for index, step in enumerate(steps):
        if step.run is None:
            continue
        found = [*_weight(limits, step), *looks_differ(step), *_left_out(limits, step, steps)]
        if step.phase in LOADED and not step.event:
            found += [*_level(limits, step), *_stern(limits, step, steps)]
            found += [*_whole_length(limits, step, steps[:index]), *_dry_length(limits, step)]
        for query in found:
            text = f"{step.run.title}: {query.text}"
            yield query.model_copy(update={"step": index, "text": text})
    if any(step.phase in LOADED and not step.event for step in steps):
        yield from _outline(limits)
        yield from _light_extra_load(limits)


def _light_extra_load(limits: Limits) -> Iterator[Query]:
    """Where the extra load is the user's figure, the edition's worksheet still bounds it."""
    boat, base, extra = limits.boat, limits.buoyancy.figure, limits.extra.figure
    least_kg = boat.light_craft_mass_kg + PERSON_KG * boat.crew_limit + (boat.stores_mass_kg or 0)
    load_kg = (boat.conditions.maximum_load.mass_kg or least_kg) - boat.light_craft_mass_kg
    needed_kg = limits.rules.waiver_load_share * load_kg
    if extra.supplied_source and base.value and base.value + (extra.value or 0) < needed_kg:
        text = (
            f"The extra load that you supplied comes to {base.value + (extra.value or 0):.0f} kg "
            f"with the usual one, but her maximum load of {load_kg:g} kg needs {needed_kg:.0f} kg "
            "or more. Give a higher figure, or take it out."
        )
        yield Query(name="light-extra-load", text=text, clause=extra.clause)


def _heels_misfit(limits: Limits, steps: Sequence[Step], without_outboard: bool) -> Iterator[Query]:
    """A list parts the sides, but moving the weight forward does much the same on each."""
    heels_deg, last = {}, 0
    for position in POSITIONS:
        decided = deciding_trial(limits, steps, Run("stability", position, without_outboard))
        if decided and decided.verdict == "fail":
            return
        if decided and decided.step.heel_deg is not None:
            heels_deg[str(position)] = abs(decided.step.heel_deg)
            last = max(last, steps.index(decided.step))
    aft_over_forward_deg = [
        sign * (heels_deg[f"{side}-aft"] - heels_deg[f"{side}-forward"])
        for side, sign in (("port", 1), ("starboard", -1))
        if {f"{side}-aft", f"{side}-forward"} <= heels_deg.keys()
    ]
    if not aft_over_forward_deg:
        return
    misfit_deg = sum(aft_over_forward_deg)
    allowed_deg = max(MISFIT_DEG, MISFIT_SHARE * max(heels_deg.values()))
    if len(aft_over_forward_deg) == 1:
        allowed_deg *= 2
    else:
        too_low = ("port-forward", "starboard-aft") if misfit_deg > 0 else POSITIONS[::2]
        foretold_deg = max(heels_deg[position] for position in too_low) + abs(misfit_deg)
        if foretold_deg > (limits.heel.value or 0):
            allowed_deg = MISFIT_AT_THE_LIMIT_DEG
    if abs(misfit_deg) > allowed_deg:
        read = ", ".join(f"{name.replace('-', ' ')} {deg:.1f}°" for name, deg in heels_deg.items())
        yield Query(
            name="swamped-heels-differ",
            text=f"The swamped heels do not fit each other: {read}. Correct the one that is "
            "wrong, or say why she behaves so.",
            clause=limits.heel.clause,
            step=last,
            explainable=True,
        )


def _never_heeled(limits: Limits, steps: Sequence[Step], without_outboard: bool) -> Iterator[Query]:
    """Side tanks can hold her to half a degree, so only no heel at all is queried."""
    runs = (Run("stability", position, without_outboard) for position in POSITIONS)
    read = [decided.step for run in runs if (decided := deciding_trial(limits, steps, run))]
    if len(read) == len(POSITIONS) and all(step.heel_deg == 0 for step in read):
        yield Query(
            name="swamped-without-heel",
            text="Her swamped heel is given as 0° at all four places, and a weight on her side "
            "heels any boat a little. Check that she floats free and give the heels as they were "
            "read, or say why none showed.",
            clause=limits.heel.clause,
            step=max(map(steps.index, read)),
            explainable=True,
        )


def _weight(limits: Limits, step: Step) -> Iterator[Query]:
    """More than is asked is allowed, but a slip would hide a short weight, or earn the waiver."""
    assert step.run is not None
    if step.dry_kg is None:
        return
    needed_kg = limits.dry_kg(step.run.phase, step.material)
    if step.moment_kgm and limits.moment_kgm:  # on a seat
        needed_kg = step.dry_kg * limits.moment_kgm / step.moment_kgm
    extra_kg = limits.dry_kg("extra-load", step.material) if step.phase == "buoyancy" else None
    is_the_extra_load = extra_kg is not None and extra_kg <= step.dry_kg <= 1.1 * extra_kg
    if needed_kg and step.dry_kg > HEAVY_TIMES * needed_kg and not is_the_extra_load:
        yield Query(
            name="heavy-test-weight",
            text=f"the weight is given as {step.dry_kg:.1f} kg, and {needed_kg:.1f} kg is asked "
            "for. Check the figure and its unit, or say why so much was used.",
            clause=limits.figure(step.run.phase).clause,
            explainable=True,
        )


def looks_differ(step: Step) -> Iterator[Query]:
    for change in step.changes_seen:
        if holds(abs(change.amount), ">", LOOKS_APART[change.unit]):
            yield Query(
                name="looks-differ",
                text=f"{change.name} was {change.said(change.earlier)} at the first look, and "
                f"{change.said(change.later)} at the reading. Correct the one that is wrong, or "
                "say why she moved so far.",
                explainable=True,
            )
            return


def _left_out(limits: Limits, step: Step, steps: Sequence[Step]) -> Iterator[Query]:
    """Bad news that the verdict would not hear."""
    assert step.run is not None
    found, decided = trial(limits, step), deciding_trial(limits, steps, step.run)
    if found.early_failures and decided and decided.verdict == "pass":
        yield Query(
            name="early-failure",
            text="one reading would fail her, but its wait is not shown to be over, and "
            "another swamping passes. Correct its time, or say why she did better.",
            explainable=True,
        )
    if found.verdict == "fail" and step.phase not in (*limits.phases, "extra-load"):
        yield Query(
            name="failure-not-needed",
            text="she failed this swamping, which her length and option do not call for. Check "
            "those in the boat file, or say why it was done.",
            explainable=True,
        )


def _level(limits: Limits, step: Step) -> Iterator[Query]:
    name, size_deg = max(
        (
            ("heel", abs(step.heel_deg or step.earlier_heel_deg or 0)),
            ("trim", abs(step.trim_deg or step.earlier_trim_deg or 0)),
        ),
        key=lambda angle: angle[1],
    )
    if step.level and size_deg > LEVEL_DEG:
        could_be = size_deg <= 2 * LEVEL_DEG
        yield Query(
            name="not-level",
            text=f"she is judged level, with {size_deg:.1f}° of {name}. Correct the angle or the "
            f"judgement{', or say why that is level for her' * could_be}.",
            clause=limits.rules.afloat_clause,
            explainable=could_be,
        )


def _stern(limits: Limits, step: Step, steps: Sequence[Step]) -> Iterator[Query]:
    """A load lifts the stern only by putting the bow down."""
    lighter_m = [
        other.stern_freeboard_m
        for other in steps
        if (other.phase, other.without_outboard) == ("stability", step.without_outboard)
        and other.stern_freeboard_m is not None
    ]
    if step.stern_freeboard_m is None or not lighter_m:
        return
    if step.stern_freeboard_m > max(lighter_m) + LOADED_RISE_M:
        yield Query(
            name="stern-rose",
            text=f"her stern stands {step.stern_freeboard_m:.3f} m above the water with the load, "
            f"and at most {max(lighter_m):.3f} m without it. Correct the figure (under water it is "
            "minus), or say why it rose.",
            clause=limits.rules.afloat_clause,
            explainable=True,
        )


def _whole_length(limits: Limits, step: Step, earlier: Sequence[Step]) -> Iterator[Query]:
    """Too short a whole raises the share that is dry."""
    boat, typed_m = limits.boat, step.gunwale_length_m
    if typed_m is None:
        return
    others_m = {}
    if measured_m := [row.gunwale_length_m for row in earlier if row.gunwale_length_m]:
        others_m["on an earlier row"] = measured_m[0]
    if boat.flotation.gunwale:
        others_m["by the boat file's outline"] = gunwale.length_m(boat.flotation.gunwale)
    elif boat.decking == "open":
        # Only a guess, so it is held against her only where it would decide.
        usual_m = 2 * boat.hull_length_m + 0.8 * boat.hull_beam_m
        percent = 100 * (step.above_water_m or 0) / usual_m
        would_fail = percent <= (limits.gunwale.value or 0)
        if typed_m < usual_m and would_fail and trial(limits, step).verdict != "fail":
            others_m["for the usual open boat of her length and beam"] = usual_m
    for source, other_m in others_m.items():
        if abs(typed_m - other_m) > LENGTH_SHARE * other_m:
            yield Query(
                name="gunwale-length",
                text=f"the whole gunwale is given as {typed_m:.2f} m, and it is {other_m:.2f} m "
                f"{source}. Measure all round, across the bow and stern, or say why they differ.",
                clause=limits.rules.afloat_clause,
                explainable=True,
            )
            return


def _dry_length(limits: Limits, step: Step) -> Iterator[Query]:
    boat, freeboard_m = limits.boat, step.stern_freeboard_m
    whole_m = whole_gunwale_m(boat, step)
    if step.above_water_m is None or whole_m is None or freeboard_m is None:
        return
    higher = {"above_water_m": None, "stern_freeboard_m": freeboard_m + FREEBOARD_M}
    most_percent, _ = share_above_water(boat, step.model_copy(update=higher))
    if most_percent is not None:
        most_m = (most_percent / 100 + LENGTH_SHARE) * whole_m
        against = f"her heel, trim and stern freeboard leave about {most_percent:.0f} % of it dry"
    elif freeboard_m < -FREEBOARD_M:
        most_m = whole_m - boat.hull_beam_m / 8
        against = f"her stern is {-freeboard_m:.3f} m under"
    else:
        return
    if step.above_water_m > most_m:
        yield Query(
            name="dry-gunwale",
            text=f"{step.above_water_m:.2f} m of {whole_m:.2f} m of gunwale is given as above "
            f"water, but {against}. Correct the figure that is wrong, or say why they differ.",
            clause=limits.rules.afloat_clause,
            explainable=True,
        )


def _outline(limits: Limits) -> Iterator[Query]:
    for point in gunwale.odd_points(limits.boat.flotation.gunwale, limits.boat.hull_beam_m):
        yield Query(
            name="gunwale-outline",
            text=f"The point {list(point)} of the gunwale's outline in the boat file does not fit "
            "the points beside it. Correct the one that is wrong, or say why she is built so.",
            clause=limits.rules.afloat_clause,
            explainable=True,
        )
        return

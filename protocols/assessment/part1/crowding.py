"""The offset-load test by calculation: simplified (B.3.2), or stage by stage (B.5.2)."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import floor, inf

from protocols.assessment.findings import compared, figure, lacking
from protocols.assessment.model import Plot, Section
from protocols.assessment.part1.case import Case
from protocols.assessment.part1.constants import AS_IN_2013, ConstantNamed
from protocols.assessment.part1.downflooding import large_recess_deg
from protocols.assessment.part1.loading import undrained_recesses
from protocols.assessment.part1.righting import (
    corrected,
    ends_too_soon,
    has_wide_tank,
    measured_mass,
)
from protocols.assessment.part1.waves import Working
from protocols.assessment.wanted import (
    Place,
    asking,
    item_in,
    to_add,
)
from protocols.boat.assessment import Loading
from protocols.boat.conditions import PERSON_KG
from protocols.curves import Curve, cosine_lever, lever_at
from protocols.offset_load.limits import Limits, limits_for
from protocols.offset_load.remarks import signs
from protocols.offset_load.scoring import NAME
from protocols.results import Check, Finding, Interpretation, holds

TABLE = Place(("offset_load",))
_STAGES = ("offset_load", "stage")
_MASS_TOLERANCE = 0.01
_NARROW_DECK_M = 0.4
CALCULATED = Interpretation(
    number=43,
    text="A calculated heel or freeboard exactly on its limit is a breach, as in the test. The "
    "simplified method may fail where the full one passes; otherwise the worse evidence counts.",
)


@dataclass(frozen=True)
class Crowding:
    """One way of showing the offset load, and what other clauses take from it."""

    section: Section
    heel_deg: float | None = None
    lever_sum_m: float | None = None  # of the whole crew


@dataclass(frozen=True)
class _Position:
    title: str
    table: Place
    loading: Loading
    persons: int
    moment_nm: float  # upright
    obvious_moment_nm: float  # for the freeboard to openings that the crew would notice


def simplified_moment_nm(
    crew_limit: int,
    crew_beam_m: float,
    narrow_side_decks: bool,
    constant: ConstantNamed = AS_IN_2013,
) -> float:
    """B.3.2.4."""
    if narrow_side_decks:
        return constant("side_deck_person_n") * crew_limit * crew_beam_m
    lever_m = crew_beam_m / 2 - constant("crew_inset_m")
    return constant("person_with_margin_n") * crew_limit * lever_m


def simplified(case: Case) -> Crowding:
    boat, given, clause = case.boat, case.boat.offset_load, "B.3.2"
    if given.crew_beam_m is None or given.narrow_side_decks is None:
        words = to_add(TABLE, given, "crew_beam_m", "narrow_side_decks")
        return _judged(case, clause, [], [lacking("Crew's heeling moment", "B.3.2.4", words)], None)
    areas = [area for area in boat.crew_areas if area.max_persons != 0]
    drawn_m = sum(
        max((area.edge_m for area in areas if area.side in (side, "both")), default=0)
        for side in ("port", "starboard")
    )
    beam_m = max(given.crew_beam_m, drawn_m)
    narrow = given.narrow_side_decks or any(
        area.inner_edge_m and holds(area.edge_m - area.inner_edge_m, "<", _NARROW_DECK_M)
        for area in areas
    )
    moment_nm = simplified_moment_nm(boat.crew_limit, beam_m, narrow, case.constant)
    positions = [
        _Position(
            key.upper(),
            Place(("offset_load", key), f"with the crew {end}"),
            loading,
            boat.crew_limit,
            moment_nm,
            moment_nm,
        )
        for key, end, loading in (("lc1", "forward", given.lc1), ("lc2", "aft", given.lc2))
    ]
    return _judged(case, clause, positions, [], moment_nm / case.constant("person_with_margin_n"))


def by_stages(case: Case) -> Crowding:
    crew = case.boat.crew_limit
    stages = [stage for stage in case.boat.offset_load.stages if stage.persons <= crew]
    positions = [
        _Position(
            f"{stage.persons} aboard" + ", step i)" * (stage.phase == "freeboard"),
            item_in(_STAGES, case.boat.offset_load.stages, stage, f"with {stage.persons} aboard"),
            stage,
            stage.persons,
            case.constant("person_with_margin_n") * stage.lever_sum_m,
            case.constant("person_n") * stage.lever_sum_m,
        )
        for stage in stages
    ]
    sum_m = max((stage.lever_sum_m for stage in stages if stage.persons == crew), default=None)
    return _judged(case, "B.5.2", positions, list(_coverage(case)), sum_m)


def _coverage(case: Case) -> Iterator[Finding]:
    """The stages must be those of the physical test."""
    limits, crew, stages = limits_for(case.boat), case.boat.crew_limit, case.boat.offset_load.stages
    given = {stage.persons for stage in stages if stage.phase == "heel"}
    aboard, absent = 0, []
    for stages_done in range(crew):
        if aboard == crew:
            break
        reach = min(aboard + floor(limits.persons_at_once(stages_done)), crew)
        aboard = max((count for count in given if aboard < count <= reach), default=reach)
        absent += [str(aboard)] * (aboard not in given)
    words = asking(
        f"Calculate the stage with {', '.join(absent)} aboard.", _STAGES, "further stage"
    )
    yield Finding(Check.declared("Every stage is given", "B.5.2 b)", not absent or None), words)
    if limits.freeboard.value is not None:
        has_it = any((stage.phase, stage.persons) == ("freeboard", crew) for stage in stages)
        words = asking(
            f"Calculate a stage with all {crew} placed for least freeboard.",
            _STAGES,
            "further stage",
        )
        check = Check.declared("Crew placed for least freeboard", limits.item("i"), has_it or None)
        yield Finding(check, words)


def _judged(
    case: Case,
    clause: str,
    positions: list[_Position],
    findings: list[Finding],
    lever_sum_m: float | None,
) -> Crowding:
    working = Working([*findings, *measured_mass(case)])
    heels_deg = [_judge(case, clause, position, working) for position in positions]
    section = Section.from_findings(
        NAME,
        "Offset load, calculated",
        clause,
        working.findings,
        figures=working.figures,
        plots=working.plots if clause == "B.3.2" else working.plots[-2:],
        signs=signs(case.boat),
        interpretations=[CALCULATED],
    )
    deviations = tuple(_deviations(case, positions, lever_sum_m))
    section = section.model_copy(update={"deviations": deviations})
    known_deg = [heel for heel in heels_deg if heel is not None]
    is_whole = lever_sum_m is not None and len(known_deg) == len(positions)
    return Crowding(section, max(known_deg) if is_whole else None, lever_sum_m)


def _deviations(case: Case, positions: list[_Position], lever_sum_m: float | None) -> Iterator[str]:
    if lever_sum_m and lever_sum_m / case.boat.crew_limit < case.boat.hull_beam_m / 4:
        yield "The crew stand less than a quarter of the beam off the centreline."
    names = [position.loading.curve for position in positions if position.loading.curve]
    if len(set(names)) < len(names):
        yield "One curve stands for several loadings, where each should have its own."


def _judge(case: Case, clause: str, position: _Position, working: Working) -> float | None:
    """Adds the findings of one position of the crew, and gives her heel in it."""
    title, loading, limits = position.title, position.loading, limits_for(case.boat)
    righting = corrected(case, "maximum_load", loading.curve, loading.mass_kg, top_weight=False)
    needs = to_add(position.table, loading, "curve", "mass_kg", "downflooding_angle_deg")
    if righting is None or loading.downflooding_angle_deg is None:
        working.findings.append(lacking(f"{title}: righting moments", clause, needs))
        return None
    working.findings += _mass_doubts(case, position, righting.mass_kg)

    curve = righting.curve
    flooding_deg = min(loading.downflooding_angle_deg, large_recess_deg(case))
    lever = cosine_lever(righting.lever_m(position.moment_nm))
    heel_deg, peak = curve.equilibrium_deg(lever), curve.maximum(flooding_deg)
    too_short = ends_too_soon(loading.curve, curve, f"to {flooding_deg:g}°")
    working.figures.append(figure(f"{title}: crew's moment", clause, position.moment_nm, "N·m"))
    working.plots.append(Plot.of(title, curve, {"crew": lever}, {"downflooding": flooding_deg}))
    if heel_deg is None:
        check = Check.declared(f"{title}: she finds a balance", clause, peak and False)
        words = f"{title}: the crew's moment is more than she can right." if peak else too_short
        working.findings.append(Finding(check, words))
        return None

    if limits.heel.value is not None:
        working.findings.append(
            compared(f"{title}: heel", limits.heel.clause, heel_deg, "<", limits.heel.value, "deg")
        )
    greatest_nm = peak and righting.moment_nm(peak.gz_m)
    heeling_nm = righting.moment_nm(lever_at(lever, heel_deg))
    name = f"{title}: greatest righting moment before downflooding"
    working.findings.append(
        compared(name, clause, greatest_nm, ">", heeling_nm, "N·m", needs=too_short)
    )
    obvious_deg = curve.equilibrium_deg(cosine_lever(righting.lever_m(position.obvious_moment_nm)))
    working.findings += _freeboards(limits, position, curve, obvious_deg or 0, heel_deg)
    working.findings += flooded_recesses(case, obvious_deg or 0)
    return heel_deg


def flooded_recesses(case: Case, heel_deg: float) -> Iterator[Finding]:
    """D.1 takes the margin to any part that does not drain quickly, however small it is."""
    margin = limits_for(case.boat).freeboard
    for recess in undrained_recesses(case) if margin.value is not None else ():
        if holds(heel_deg, ">=", recess.flooding_angle_deg or inf):
            words = (
                f"'{recess.name}' holds its water and floods at {recess.flooding_angle_deg:g}°, "
                "and the crew heel her further. Take her least freeboard to its edge too."
            )
            yield lacking(f"Freeboard to '{recess.name}'", margin.clause, words)


def mass_range_kg(case: Case, persons: int) -> tuple[float, float]:
    """What she can weigh with that many aboard, if she is loaded as B.3.1.3 has it.

    A greater mass would flatter her righting moment, and a lesser one her freeboard.
    """
    boat, maximum_kg = case.boat, case.condition("maximum_load").mass_kg
    crew_kg = persons * min(PERSON_KG, limits_for(boat).set_kg)
    lightest_kg = boat.light_craft_mass_kg + crew_kg
    if maximum_kg is None:
        return lightest_kg, inf
    least_kg = maximum_kg - PERSON_KG * boat.crew_limit + crew_kg
    if boat.tanks is None or has_wide_tank(case):  # they may then be only a quarter full
        liquids_kg = boat.load.liquids_kg if boat.load else None
        least_kg = lightest_kg if liquids_kg is None else least_kg - 0.75 * liquids_kg
    greatest_kg = maximum_kg + (boat.edition.constants.value("full_kg") - PERSON_KG) * persons
    return (1 - _MASS_TOLERANCE) * least_kg, (1 + _MASS_TOLERANCE) * greatest_kg


def _mass_doubts(case: Case, position: _Position, mass_kg: float) -> Iterator[Finding]:
    least_kg = mass_range_kg(case, position.persons)[0]
    greatest_kg = mass_range_kg(case, case.boat.crew_limit)[1]
    if not least_kg <= mass_kg <= greatest_kg:
        words = (
            f"Her mass {position.table.words} does not agree with her maximum load. Work out "
            f"the curve for that load, with {position.persons} aboard."
        )
        yield lacking(f"{position.title}: mass", "B.3.1.3", words)


def _freeboards(
    limits: Limits, position: _Position, curve: Curve, obvious_deg: float, hidden_deg: float
) -> Iterator[Finding]:
    margin = limits.freeboard
    if margin.value is None:
        return
    if limits.has_hidden_openings and not curve.hidden_freeboards_m:
        obvious_deg = hidden_deg  # its one column may be to the opening in her side
    found = {"freeboard": curve.freeboard_m(obvious_deg)}
    if limits.boat.hidden_openings or curve.hidden_freeboards_m:
        hidden_m = curve.freeboard_m(hidden_deg, hidden=True)
        found["hidden freeboard"] = hidden_m
    for what, value_m in found.items():
        needs = f"Add the column {what.replace(' ', '_')}_m to {position.loading.curve}."
        name = f"{position.title}: {what}"
        yield compared(name, margin.clause, value_m, ">", margin.value, "m", needs=needs)

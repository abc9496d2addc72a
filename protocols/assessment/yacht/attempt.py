"""Which criteria a yacht must meet, each as a section over all her loading conditions."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from protocols.assessment.curve_readings import Judge
from protocols.assessment.evidence import Evidence
from protocols.assessment.findings import compared, declared, lacking
from protocols.assessment.model import Attempt, Basis, Plot, Section
from protocols.assessment.wanted import (
    asking,
    to_add,
)
from protocols.assessment.yacht import general, readings, sailing, weather
from protocols.assessment.yacht.loading import TABLE, Loading, loadings
from protocols.boat.boat import Boat
from protocols.figures import Figure
from protocols.results import Check, Finding, Interpretation

TITLE = "Intact stability rules for yachts"
CAUTION = (
    "This is not a class society's approval, and gives no design category or crew limit. "
    "The stability booklet, permanent ballast and icing are not covered."
)

Line = Finding | Figure | Plot | Interpretation | str  # a string is a note

_WEATHER_ABOVE_M = 24.0
_NO_CONDITIONS = asking("List her loading conditions.", ("yacht", "condition"), "loading condition")


def judges(boat: Boat) -> Iterator[Judge]:
    yield lambda evidence: Attempt(sections=tuple(_sections(boat, evidence)))


def _sections(boat: Boat, evidence: Evidence) -> Iterator[Section]:
    loaded = list(loadings(boat, evidence))
    scope = _scope(boat, evidence, loaded)
    yield _section("scope", "Yacht and loading conditions", "2.1.1", scope, "declared")
    yield _free_surface(boat, loaded)

    def judged(
        key: str, title: str, clause: str, rule: Callable[[Loading], Iterable[Line]], *more: Line
    ) -> Section:
        lines = [*more, *(line for loading in loaded for line in rule(loading))]
        if not loaded:
            lines.append(lacking("Loading conditions", clause, _NO_CONDITIONS))
        for needs in dict.fromkeys(words for each in loaded for words in each.correction_needs):
            lines.append(lacking("Correction for free surface", "4.1.1", needs))
        return _section(key, title, clause, lines)

    yield judged("areas", "Areas under the curve", "2.1.2", general.areas)
    yield judged("lever", "Least righting lever", "2.1.3", general.least_lever, readings.LEVER)
    yield judged(
        "maximum", "Angle of the maximum", "2.1.4", general.angle_of_maximum, readings.MAXIMUM
    )
    yield judged("gm", "Metacentric height", "2.1.5", general.metacentric_height)
    if (boat.yacht.load_line_length_m or 0) > _WEATHER_ABOVE_M:
        read = (readings.PRESSURE, readings.AREA_A, readings.ROLL)
        yield judged("weather", "Wind and rolling", "3.2", weather.criterion, *read)
    if boat.yacht.propulsion == "sail":
        plans = [each for name, plan in boat.yacht.sails for each in sailing.plan_needs(name, plan)]
        read = (readings.SCOPE, readings.LEVER, readings.SAIL_AREA)
        yield judged("sailing", "Under sail", "3.3", sailing.criteria, *plans, *read)


def _scope(boat: Boat, evidence: Evidence, loaded: Sequence[Loading]) -> Iterator[Line]:
    yacht = boat.yacht
    if yacht.propulsion is None:
        yield lacking("Motor or sail", "3.3", to_add(TABLE, yacht, "propulsion"))
    elif yacht.propulsion == "motor" and boat.sails.reference_area_m2:
        yield "She has sails, but is declared a motor yacht: 3.3 is not applied."

    # The load line length is no more than the hull's.
    length_m = yacht.load_line_length_m or boat.hull_length_m
    if length_m <= _WEATHER_ABOVE_M:
        name = "Length, for exemption from wind and rolling"
        yield compared(name, "3.1.1", length_m, "<=", _WEATHER_ABOVE_M, "m")
        yield "The wind and rolling criterion does not apply: she is not over 24 m."
    elif needs := to_add(TABLE, yacht, "load_line_length_m"):
        yield lacking("Whether wind and rolling apply", "3.1.1", needs)

    if not loaded:
        yield lacking("Loading conditions", "2.1.1", _NO_CONDITIONS)
    elif not yacht.conditions:
        yield "She has no loading conditions for these rules, so those of ISO 12217 are judged."
    name = "Every loading condition that the class society requires is given"
    check, words = declared(
        name, "2.1.1", yacht.all_conditions_given, "yacht", "all_conditions_given"
    )
    # A condition left out says nothing against her.
    yield Finding(check, words) if check.verdict == "pass" else lacking(name, "2.1.1", words)
    if evidence.trials:
        yield "These rules judge her curves. Her tests count only as a check on them."


def _free_surface(boat: Boat, loaded: Sequence[Loading]) -> Section:
    lines: list[Line] = [readings.FREE_SURFACE]
    if not loaded:
        lines.append(lacking("Loading conditions", "4.1.1", _NO_CONDITIONS))
    for loading in loaded:
        what, surface = "free surface is allowed for", loading.free_surface
        if loading.correction_needs:
            lines += [loading.lacking(what, "4.1.1", needs) for needs in loading.correction_needs]
            continue
        moment = loading.figure("free-surface moment", "4.2", surface.moment_kgm, "kg·m")
        lines += [
            Finding(Check.declared(loading.label(what), "4.1.1", True), ""),
            moment.model_copy(update={"remark": surface.origin}),
            loading.figure("loss of GM", "4.4.2", loading.rise_m, "m"),
        ]
    is_stated = any(each.condition.free_surface_kgm is not None for each in loaded)
    basis: Basis = "declared" if is_stated or boat.yacht.free_surface_in_curves else "calculated"
    return _section("free-surface", "Free surface", "4", lines, basis)


def _section(
    key: str, title: str, clause: str, lines: Iterable[Line], basis: Basis = "calculated"
) -> Section:
    listed = list(lines)
    findings = dict.fromkeys(line for line in listed if isinstance(line, Finding))
    section = Section.from_findings(
        key,
        title,
        clause,
        findings,
        basis=basis,
        figures=[line for line in listed if isinstance(line, Figure)],
        plots=[line for line in listed if isinstance(line, Plot)],
        notes=dict.fromkeys(line for line in listed if isinstance(line, str)),
        interpretations=[line for line in listed if isinstance(line, Interpretation)],
    )
    # A figure that lacks several keys is still one row.
    return section.model_copy(update={"checks": tuple(dict.fromkeys(section.checks))})

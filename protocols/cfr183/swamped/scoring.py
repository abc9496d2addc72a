"""From the rows of a swamped boat to her verdict."""

from collections.abc import Iterable, Iterator, Sequence

from protocols.boat.boat import Boat
from protocols.boat.us import UsBoat, as_us
from protocols.cfr183 import readings
from protocols.cfr183.capacity import plate_of, why_no_plate
from protocols.cfr183.findings import against, confirmed
from protocols.cfr183.swamped import limits
from protocols.cfr183.swamped.loads import loads_of
from protocols.cfr183.swamped.queries import basic_queries, level_queries
from protocols.cfr183.swamped.step import BasicStep, LevelStep, Swamped
from protocols.queries import queried
from protocols.results import Check, Finding, Interpretation, Result

BASIC, BASIC_TITLE = "basic-flotation", "Basic flotation test"
LEVEL, LEVEL_TITLE = "level-flotation", "Level flotation tests"

# In the order in which they are run: each has less aboard than the one before.
LOADINGS = (
    LevelStep(flotation_test="persons"),
    LevelStep(flotation_test="stability", side="starboard"),
    LevelStep(flotation_test="stability", side="port"),
    LevelStep(flotation_test="no-persons"),
)
_TIMINGS = {
    "declared": "The start of the soaking was declared by the operator, and not timed by heelrig.",
    "resumed": "heelrig was not running for part of the soaking. That part is by the computer's "
    "calendar clock.",
}


@queried(basic_queries)
def score_basic(boat: Boat, steps: Sequence[BasicStep]) -> Result:
    boat = as_us(boat)
    clause = limits.conditions_clause(boat)
    tries = [list(_basic_findings(boat, step)) for step in steps]
    findings = _telling(tries) or [_not_done("She floats", clause, "She has not been swamped.")]
    passed = "Swamped and loaded, she keeps a part of herself above water"
    return _result(boat, BASIC, BASIC_TITLE, findings, steps, passed, (readings.SOAKING,))


@queried(level_queries)
def score_level(boat: Boat, steps: Sequence[LevelStep]) -> Result:
    boat = as_us(boat)
    findings = [each for loading in LOADINGS for each in _of_loading(boat, loading, steps)]
    passed = "Swamped, she floats level enough in all three tests"
    read = (readings.ENGINE, readings.SOAKING, readings.SIDE_LOAD)
    return _result(boat, LEVEL, LEVEL_TITLE, findings, steps, passed, read)


def _result(
    boat: UsBoat,
    name: str,
    title: str,
    findings: list[Finding],
    steps: Sequence[Swamped],
    passed: str,
    read: tuple[Interpretation, ...],
) -> Result:
    clause, plate = limits.conditions_clause(boat), plate_of(boat)
    if plate is None:
        findings.insert(0, _not_done("Her capacity is known", clause, why_no_plate(boat)))
    else:
        passed += f", with the weights for {plate.words}."
    # The rows repeat the conditions that they share.
    result = Result.of(name, title, list(dict.fromkeys(findings)), clause, passed)
    timings = dict.fromkeys(step.soak_timing for step in steps if step.soaked_h)
    notes = tuple(_TIMINGS[timing] for timing in timings if timing in _TIMINGS)
    return result.model_copy(update={"notes": notes, "interpretations": (readings.PLATE, *read)})


def _not_done(name: str, clause: str, words: str) -> Finding:
    return Finding(Check.declared(name, clause, None), words)


def _telling(tries: Iterable[list[Finding]]) -> list[Finding]:
    """Of several tries at one thing: one that she failed, or else the one that lacks least."""

    def rank(findings: list[Finding]) -> tuple[bool, int]:
        verdicts = [check.verdict for check, _ in findings]
        return "fail" not in verdicts, verdicts.count("incomplete")

    return min(tries, key=rank, default=[])


def _of_loading(boat: UsBoat, loading: LevelStep, steps: Sequence[LevelStep]) -> list[Finding]:
    tries = [list(_level_findings(boat, step)) for step in steps if step.title == loading.title]
    clause = limits.clause_of(boat, loading.flotation_test)
    words = f"{loading.title}: this test has not been done."
    return _telling(tries) or [_not_done(loading.title, clause, words)]


def _conditions(boat: UsBoat, step: Swamped) -> Iterator[Finding]:
    clause = limits.conditions_clause(boat)
    fitted = "engines and fittings were in" if boat.subpart == "F" else "fittings were on"
    what = f"her {fitted}, her fixed tanks full and sealed, and no air was trapped"
    yield confirmed("Fitted out and swamped", clause, step.prepared, what)
    if boat.subpart != "H":
        largest = " and her two largest" if boat.subpart == "G" else ""
        what = f"the air chambers of her hull{largest} were flooded, or that she has none"
        chambers_clause = "183.220(h)" if boat.subpart == "G" else "183.112(b)"
        yield confirmed("Air chambers flooded", chambers_clause, step.chambers_flooded, what)
    check, words = confirmed("Fresh water", clause, step.water == "fresh", "the water was fresh")
    salt = f"She was tested in {step.water} water, which lifts her more. It must be fresh."
    yield Finding(check, salt if step.water else words)
    yield against(
        "The time swamped", step.soaked_h, ">=", limits.soak(boat), otherwise="incomplete"
    )


def _weights(boat: UsBoat, step: Swamped) -> Iterator[Finding]:
    for load in loads_of(boat, step):
        if load.needed.value == 0:
            continue
        if load.on_the_scale_lb and load.submerged_lb is None:
            words = "Say what metal the weights are, so that their submerged weight is known."
            yield _not_done("The weights' metal", load.needed.clause, words)
        else:
            name = f"{load.name}, submerged,"
            check, words = against(
                name, load.submerged_lb, ">=", load.needed, otherwise="incomplete"
            )
            yield Finding(check.model_copy(update={"name": name.rstrip(",")}), words)


def _basic_findings(boat: UsBoat, step: BasicStep) -> Iterator[Finding]:
    yield from _conditions(boat, step)
    yield from _weights(boat, step)
    check = Check.declared("Some part of her is above water", "183.105(a)", step.afloat)
    sank = "She sank: no part of her stayed above water."
    yield Finding(check, "Say whether she floated." if step.afloat is None else sank)


def _level_findings(boat: UsBoat, step: LevelStep) -> Iterator[Finding]:
    where, test = step.title, step.flotation_test
    clause = limits.clause_of(boat, test)
    yield from _conditions(boat, step)
    yield from _weights(boat, step)
    what = f"the weights stood where they should ({where.lower()})"
    yield confirmed(f"{where}: weights in place", clause, step.placed, what)

    shows = step.above_water and step.above_water not in ("neither", "capsized")
    words = {
        None: "say which end of her was above water",
        "capsized": "she capsized or sank",
    }.get(step.above_water, "neither end of her is above water")
    check = Check.declared(f"{where}: an end is above water", clause, shows)
    yield Finding(check, f"{where}: {words}.")
    if step.above_water == "capsized":
        return
    heel_deg = None if step.heel_deg is None else abs(step.heel_deg)
    limit = limits.heel_limit(boat, test)
    yield against(f"{where}: heel", heel_deg, "<=", limit, uncertainty=step.heel_uncertainty_deg)
    if step.above_water != "neither":
        name = f"{where}: depth of the other end"
        yield against(name, step.reference_depth_in, "<=", limits.depth_limit(boat, test))

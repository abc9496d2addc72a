"""Figures that disagree, in the flotation, air-tank and downflooding tests and between them."""

from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.slip_making import miswritten
from daq.inputs.sheets import read_sheet
from protocols.air_tank.step import Step as Tank
from protocols.catalogue import PROCEDURES, score_together
from protocols.downflooding.queries import queries_beside
from protocols.downflooding.step import Step as Height
from protocols.errors import InputError
from protocols.flotation.step import Step as Swamping
from tests.swamped import OUTBOARD, swamped_boat

BOAT = swamped_boat()
EXAMPLE = Path(__file__).parents[3] / "examples/open-boat"
FLOTATION, TANKS, HEIGHTS = (
    list(read_sheet(EXAMPLE / f"{name}.csv", BOAT).steps)
    for name in ("flotation", "air-tank", "downflooding")
)
TESTS = {Swamping: "flotation", Tank: "air-tank", Height: "downflooding"}
OUTLINE = OUTBOARD + "[flotation]\ngunwale = [[0,0,0.8],[0,1.1,0.8],[4,1.15,0.8],[6.4,0,1.0]]\n"
INBOARD = '[engine]\nkind = "inboard"\npower_kw = 44.7\nmass_kg = 200\n'
LISTED = swamped_boat(OUTBOARD + '[[opening]]\nname = "Transom"\nstation_m = 0\nat_outboard = true')
ENHANCED = Swamping(phase="preparation", item="enhanced", done=True)
RANK = {"fail": 0, "incomplete": 1, "pass": 2}


def changed(rows, name, /, **changes):
    """The last row that has this name in any column."""
    at = max(i for i, row in enumerate(rows) if name in row.model_dump().values())
    return [*rows[:at], rows[at].model_copy(update=changes), *rows[at + 1 :]]


def scored(boat, *sheets):
    tests = [(PROCEDURES[TESTS[type(rows[0])]], rows) for rows in sheets]
    return score_together(boat, tests)[0]


def heels(*heels_deg):
    rows = FLOTATION
    positions = ("port-aft", "port-forward", "starboard-forward", "starboard-aft")
    for position, heel_deg in zip(positions, heels_deg, strict=True):
        rows = changed(rows, position, heel_deg=heel_deg)
    return rows


def loaded(**changes):
    return changed(FLOTATION, "buoyancy", **changes)


def points(condition, name, height_m):
    point = f'{{name = "{name}", height_m = {height_m}, offset_m = 1.0}}'
    return f"{OUTBOARD}[condition.{condition}]\nflood_points = [{point}]\n"


def more_height(name, height_m, **described):
    return [*HEIGHTS, Height(opening=name, height_m=height_m, **{"station_m": 1} | described)]


QUERIED = [
    ("stores-are-ballast", OUTBOARD, changed(FLOTATION, "stores", mass_kg=17.1)),
    ("stores-differ", OUTBOARD + "[load]\nstores_kg = 600", FLOTATION),
    ("engine-is-ballast", OUTBOARD, changed(FLOTATION, "engine", mass_kg=250)),
    ("engine-is-ballast", INBOARD, changed(FLOTATION, "engine", mass_kg=166)),
    ("engine-is-ballast", '[engine]\nkind = "none"', FLOTATION),
    ("engine-metal", INBOARD, changed(FLOTATION, "engine", material="aluminium")),
    ("engine-metal", OUTBOARD, changed(FLOTATION, "engine", material="sand")),
    ("engine-power-and-mass", INBOARD.replace("44.7", "2.9"), FLOTATION),
    ("engine-power-and-mass", OUTBOARD + "mass_kg = 400", FLOTATION),
    ("swamped-heels-differ", OUTBOARD, heels(-14.5, -12, 12.5, 5.2)),
    ("swamped-heels-differ", OUTBOARD, heels(-44, -40, 43, 43)),
    ("looks-differ", OUTBOARD, changed(FLOTATION, "port-aft", earlier_heel_deg=-41.5)),
    ("heavy-test-weight", OUTBOARD, loaded(mass_kg=1730)),
    ("loss-in-a-note", OUTBOARD, loaded(note="Sank by the stern")),
    ("not-level", OUTBOARD, loaded(trim_deg=-10.1)),
    ("gunwale-length", OUTLINE, loaded(above_water_m=10, gunwale_length_m=14.5)),
    ("gunwale-length", OUTBOARD, loaded(above_water_m=9.5, gunwale_length_m=12.8)),
    ("dry-gunwale", OUTLINE, loaded(stern_freeboard_m=-0.2)),
    ("dry-gunwale", OUTBOARD, loaded(stern_freeboard_m=-0.2, above_water_m=15.6)),
    ("gunwale-outline", OUTLINE.replace("[0,0,0.8]", "[0,0,0.08]"), FLOTATION),
    (
        "stern-rose",
        OUTBOARD,
        changed(loaded(stern_freeboard_m=0.2), "port-aft", stern_freeboard_m=0.02),
    ),
    (
        "gunwale-outline",
        OUTLINE.replace("[4,1.15,0.8]", "[2,0.11,0.8],[4,1.15,0.8]"),
        loaded(gunwale_length_m=None),
    ),
    ("pressure-tests-differ", OUTBOARD, changed(TANKS, "basic", end_kpa=0.94)),
    ("pressure-tests-differ", OUTBOARD, changed(TANKS, 1.35, end_kpa=2.15)),
    ("pressure-tests-differ", OUTBOARD, changed(TANKS, 1.35, end_kpa=0.3)),
    (
        "drop-left-out",
        OUTBOARD,
        [TANKS[2].model_copy(update={"end_kpa": 0.2, "duration_s": 300}), *TANKS],
    ),
    (
        "said-not-fitted",
        OUTBOARD,
        [*TANKS, Tank(element="air-tank", requirement="fitted", met=False)],
    ),
    ("seamless-tanks-differ", OUTBOARD, changed(TANKS, "bow", seamless=True)),
    ("opening-too-high", OUTBOARD, changed(HEIGHTS, "Transom", height_m=2.0)),
    ("opening-too-high", OUTBOARD, changed(HEIGHTS, "Transom", height_m=0.92)),
    ("opening-too-high", OUTBOARD, changed(HEIGHTS, "Gunwale forward", height_m=1.1)),
    (
        "open-bow",
        OUTBOARD,
        [
            *changed(
                changed(HEIGHTS, "Gunwale aft", height_m=0.33),
                "Gunwale forward",
                height_m=0.35,
                station_m=3.4,
            ),
            Height(statement="closed-bow", met=True),
        ],
    ),
    ("heavy-crew", OUTBOARD, changed(HEIGHTS, 456, crew_mass_kg=4000)),
    ("flood-point-differs", points("loaded_arrival", "Transom", 0.22), HEIGHTS),
    ("opening-left-out", points("loaded_arrival", "Vent", 0.2), HEIGHTS),
    ("opening-left-out", "hidden_openings = true\n" + OUTBOARD, HEIGHTS),
    (
        "opening-left-out",
        OUTBOARD + "[condition.maximum_load]\nfreeboard_amidships_m = 0.28",
        HEIGHTS,
    ),
    ("opening-misplaced", OUTBOARD, more_height("Bow vent", 0.33, station_m=0.6)),
    ("opening-misplaced", OUTBOARD, more_height("Vent", 0.26, station_m=2, at_outboard=True)),
    ("opening-misplaced", OUTBOARD, more_height("Vent", 0.25, area_mm2=30)),
    ("opening-misplaced", OUTBOARD, more_height("Low gunwale", 0.25, area_mm2=900)),
    (
        "sides-differ",
        OUTBOARD,
        more_height("Port vent", 0.33) + more_height("Starboard vent", 0.92)[-1:],
    ),
    (
        "maximum-load-light",
        "loaded_mass_kg = 1200\n[condition.maximum_load]\nmass_kg = 1450",
        HEIGHTS,
    ),
    ("waiver-without-evidence", OUTBOARD, [Height(statement="dry-at-90", met=True)]),
    ("waiver-without-evidence", OUTBOARD, [Height(statement="extra-load", met=True)]),
    (
        "not-dry-at-90",
        'dry_at_90_deg = "Trial"\n' + points("maximum_load", "Transom", 0.36),
        HEIGHTS,
    ),
    (
        "not-dry-at-90",
        'dry_at_90_deg = "Trial"\n[condition.minimum_operating]\ndownflooding_angle_deg = 24',
        HEIGHTS,
    ),
]


@pytest.mark.parametrize(("name", "tables", "rows"), QUERIED)
def test_a_query_keeps_her_from_passing(name, tables, rows):
    result = scored(swamped_boat(tables), rows)
    assert (result.verdict, [query.name for query in result.open_queries]) == ("incomplete", [name])


@pytest.mark.parametrize(
    ("tables", "rows"),
    [
        (OUTLINE, loaded(stern_freeboard_m=0.05)),
        (OUTBOARD, heels(-30, -22, 6, 8)),  # a list, and less flotation aft
        (OUTBOARD, heels(14, 12, 12, 15)),  # sizes alone
        (OUTBOARD, changed(FLOTATION, "engine", mass_kg=182)),  # her real one, and its battery
        (INBOARD, changed(FLOTATION, "engine", material="lead 100 + steel 50")),
        (OUTBOARD, loaded(mass_kg=250, heel_deg=10)),
        (points("minimum_operating", "transom", 0.45), HEIGHTS),
        (points("minimum_operating", "Outboard cut-out", 0.45), HEIGHTS),  # by another name
    ],
)
def test_honest_work_raises_none(tables, rows):
    result = scored(swamped_boat(tables), rows)
    assert (result.verdict, result.queries) == ("pass", ())


@pytest.mark.parametrize(
    ("rows", "name", "verdict"),
    [
        (loaded(heel_deg=12), "buoyancy", "pass"),
        (loaded(heel_deg=60), "buoyancy", "incomplete"),
        (changed(FLOTATION, "stores", mass_kg=150), "stores", "incomplete"),
    ],
)
def test_a_reason_closes_only_what_it_could_be_true_of(rows, name, verdict):
    assert scored(BOAT, changed(rows, name, explanation="She lies so")).verdict == verdict


@pytest.mark.parametrize(
    "failing", [(-14.5, -12, 12.5, 52), (-41, -38, 43.5, 47.1), (-61, -40, 20, 29)]
)
def test_no_slip_in_the_one_failing_heel_passes_her(failing):
    worst = max(failing, key=abs)
    for _, written in miswritten("heel_deg", str(worst)):
        slipped = [float(written) if heel == worst else heel for heel in failing]
        assert scored(BOAT, heels(*slipped)).verdict != "pass", written


def test_chambers_may_stay_shut_only_while_no_tank_is_found_to_fail():
    shut = [ENHANCED, *changed(FLOTATION, "chambers", count=0)]
    tight = changed(TANKS, 1.35, end_kpa=1.6)
    assert scored(BOAT, shut, tight).verdict == "pass"
    assert scored(BOAT, shut).waivers
    seamless = swamped_boat(OUTBOARD + "[flotation]\nseamless_air_tanks = 2")
    for boat, rows in ((BOAT, shut), (seamless, shut[1:])):
        assert [query.name for query in scored(boat, rows, TANKS).queries] == ["chambers-left-shut"]


@pytest.mark.parametrize(
    ("yes", "words", "counts"),
    [
        (None, "Report 12", True),
        (True, "Report 12: not a drop came in", True),
        (None, "not checked", False),
        (True, "to be confirmed", False),
        (False, "Report 12", False),
        (True, None, False),
    ],
)
def test_a_waiver_is_a_yes_with_its_evidence(yes, words, counts):
    low = changed(HEIGHTS, "Transom", height_m=0.05)
    result = scored(swamped_boat(dry_at_90=yes, dry_at_90_deg=words), low)
    assert result.verdict == ("pass" if counts else "fail")
    assert [words in each for each in result.waivers] == [True] * counts

    keys = BOAT.flotation.model_copy(update={"enhanced_passed": yes, "enhanced_test": words})
    shut = changed(FLOTATION, "chambers", count=0)
    result = scored(BOAT.model_copy(update={"flotation": keys}), shut)
    assert result.verdict == ("pass" if counts else "incomplete")


def test_a_doubtful_note_undoes_a_yes_on_a_sheet():
    claim = Height(statement="dry-at-90", met=True, note="probably")
    assert scored(BOAT, [*changed(HEIGHTS, "Transom", height_m=0.05), claim]).verdict == "fail"
    shut = changed(FLOTATION, "chambers", count=0)
    assert scored(BOAT, [ENHANCED.model_copy(update={"note": "tbc"}), *shut]).verdict != "pass"


def test_the_extra_load_is_held_against_the_flotation_sheet():
    claim = [Height(statement="extra-load", met=True)]
    extra = FLOTATION[-1].model_copy(update={"phase": "extra-load", "mass_kg": 700})
    sank = extra.model_copy(update={"event": "sank"})
    verdicts = [scored(BOAT, claim, [*FLOTATION, *more]).verdict for more in ([extra], [sank], [])]
    assert verdicts == ["pass", "incomplete", "incomplete"]


@pytest.mark.parametrize(("freeboard_m", "queried"), [(0.3, False), (0.15, True)])
def test_a_lower_flood_point_in_the_offset_load_test(freeboard_m, queried):
    # At 3° a point on the gunwale has dropped 0.06 m, and the transom here is 0.36 m.
    step = SimpleNamespace(
        phase="heel", heel_deg=3, freeboard_m=freeboard_m, hidden_freeboard_m=None
    )
    assert bool(list(queries_beside(BOAT, HEIGHTS, {"offset-load": [step]}))) == queried


# For each column, the sign of a change that makes her worse.
WORSE = {"heel_deg": 1, "above_water_m": -1, "end_kpa": -1, "height_m": -1}
SHEETS = [
    *(FLOTATION, heels(14, 12, 12, 52), loaded(above_water_m=9), loaded(level=False)),
    *(TANKS, changed(TANKS, "basic", end_kpa=0.2)),
    *(HEIGHTS, changed(HEIGHTS, "Transom", height_m=0.1)),
]


@settings(max_examples=150, deadline=None, derandomize=True)
@given(st.data())
def test_less_evidence_or_a_worse_figure_never_earns_a_pass(data):
    rows = data.draw(st.sampled_from(SHEETS))
    at = data.draw(st.integers(0, len(rows) - 1))
    given = rows[at].model_dump(exclude_defaults=True)
    column = data.draw(st.sampled_from([None, *given]))
    is_worse = column in WORSE and data.draw(st.booleans())
    if is_worse:
        size = abs(given[column])
        given[column] = size + WORSE[column] * size * data.draw(st.floats(0, 1))
    elif column:
        del given[column]
    procedure = PROCEDURES[TESTS[type(rows[0])]]
    try:
        new = [procedure.step_type.model_validate(given)] if column else []
        for step in new:
            procedure.check_step(BOAT, step)
    except (InputError, ValueError):
        return
    before, after = (
        scored(LISTED, each).verdict for each in (rows, [*rows[:at], *new, *rows[at + 1 :]])
    )
    # With its failing figure gone a sheet is incomplete, which earns no more than a fail does.
    assert RANK[after] <= (RANK[before] if is_worse else max(RANK[before], 1))

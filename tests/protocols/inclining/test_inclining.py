import json
import random
from math import atan, degrees, radians
from pathlib import Path

import pytest
from click.testing import CliRunner
from pytest import approx

from daq.inclining import incline_sheet
from daq.live.commands import DoubtError
from protocols.errors import InputError
from protocols.inclining.line import student_t
from protocols.inclining.scoring import score
from protocols.inclining.stability import stability
from protocols.inclining.step import Step
from tests.boats import boat_toml
from tests.command_line import heelrig
from tests.heeled import correct, steps_of
from tests.operator import Operator
from tui import cli

MOMENTS_KGM = (0, 30, 60, 30, 0, -30, -60, -30, 0)
EXAMPLE = Path(__file__).parents[3] / "examples/sheets/inclining.csv"


def heel_deg(moment_kgm, gm_m=1.0):
    """Of 1000 kg, with a list."""
    return degrees(atan((moment_kgm + 8) / (1000 * gm_m)))


def rows(gm_m=1.0, moments_kgm=MOMENTS_KGM, errors_deg=None, **columns):
    return [
        Step(
            moment_kgm=gm_m * moment_kgm,
            heel_deg=heel_deg(gm_m * moment_kgm, gm_m) + (errors_deg or {}).get(row, 0),
            **{"displacement_kg": 1000} | columns,
        )
        for row, moment_kgm in enumerate(moments_kgm)
    ]


def sheet(tmp_path, pairs):
    path = tmp_path / "sheet.csv"
    path.write_text("moment_kgm,heel_deg\n" + "".join(f"{m},{h}\n" for m, h in pairs))
    return path


def incline(tmp_path, tangents, *options):
    path = sheet(tmp_path, [(moment, degrees(atan(tangent))) for moment, tangent in tangents])
    done = CliRunner().invoke(cli.heelrig, ["incline", *map(str, (path, *options)), "--json"])
    assert done.exit_code == 0
    return json.loads(done.stdout)


def test_the_9000_tonne_example(tmp_path):
    """H. Supriyono, lecture slides on the inclining test."""
    options = ("--displacement-kg", 9e6, "--km-m", 7.2)
    found = incline(tmp_path, [(0, 0), (30_000 * 16, 0.22 / 4.5)], *options)
    assert (found["gm_m"], found["kg_m"]) == approx((1.09, 6.11), abs=0.005)
    assert (found["gm_uncertainty_m"], found["verdict"]) == (None, "incomplete")


def test_nichollss_example_from_a_lone_row(tmp_path):
    """Nicholls's Seamanship and Nautical Knowledge, p. 532, exercise 19."""
    ton_kg, foot_m = 1016.047, 0.3048
    shift = (3 * ton_kg * 40 * foot_m, 2 / 12 / 29.5)
    found = incline(tmp_path, [shift], "--displacement-kg", 2600 * ton_kg)
    assert found["gm_m"] / foot_m == approx(8.17, abs=0.005)


def test_an_orc_certificate(tmp_path):
    """Certificate 261200 (AUS00001522). The rule's own reduction is known only to 0.5 %."""
    length_mm = 2040 / (1 + 19.4 / 6400)
    readings = ((0, 0), (19, 64), (38, 128), (57, 193), (76, 257))
    shifts = [(mass_kg * 11.68, deflection / length_mm) for mass_kg, deflection in readings]
    found = incline(tmp_path, shifts, "--displacement-kg", 5000)
    assert found["righting_moment_kgm_per_deg"] == approx(122.8, rel=0.005)


def test_the_scatter_of_a_real_ship_is_on_the_line():
    """Hansen 1985, Naval Engineers Journal 97(4). The target gives all three one zero."""
    moments = (3853.7, 2570.1, 1286.8, 3.8, -3785.8, -2523.3, -1263.7, -0.6)
    first = (18.69, 12.59, 6.48, 0.42, -17.91, -11.94, -5.74, 0)
    second = (18.54, 12.55, 6.41, 0.47, -18.02, -12.03, -5.99, 0)
    third = (17.88, 12.14, 6.15, 0, -18.5, -12.35, -6.46, -0.63)
    lengths = {f"pendulum_{number}_length_m": 1 for number in (1, 2, 3)}
    steps = [
        Step(moment_kgm=m, pendulum_1_mm=a, pendulum_2_mm=b, pendulum_3_mm=c, **lengths)
        for m, a, b, c in zip(moments, first, second, third, strict=True)
    ]
    found = stability(steps)
    assert found.righting_moment_kgm_per_deg / radians(1) == approx(208_361, rel=1e-3)
    assert not any(each.off_line for each in found.residuals)


def test_gm_and_kg_are_exact_whatever_the_list():
    found = stability(rows(0.8, km_m=1.5, weights_kg=100, weights_height_m=1.6))
    assert (found.gm_m, found.kg_m, found.kg_without_weights_m) == approx((0.8, 0.7, 0.6))
    assert found.righting_moment_kgm_per_deg == approx(800 * radians(1))


@pytest.mark.parametrize(("freedom", "tabled"), [(5, 2.571), (7, 2.365), (30, 2.042)])
def test_students_t(freedom, tabled):
    assert student_t(freedom) == approx(tabled, rel=0.002)


def test_the_uncertainty_covers_the_truth_95_times_in_100():
    chance = random.Random(1)
    noise = ({row: chance.gauss(0, 0.03) for row in range(9)} for _ in range(600))
    found = [stability(rows(errors_deg=errors_deg)) for errors_deg in noise]
    assert 0.92 < sum(abs(f.gm_m - 1) < f.gm_uncertainty_m for f in found) / 600 < 0.98


@pytest.mark.parametrize("row", range(9))
def test_a_bad_point_is_named_and_stays_in_the_line(row):
    steps = rows(errors_deg={row: 0.4})
    found, result = stability(steps), score(steps)
    assert [each.step for each in found.residuals if each.off_line] == [row + 1]
    assert len(found.residuals) == 9
    assert result.verdict == "incomplete"
    assert "0.40° off the line" in result.summary


@pytest.mark.parametrize(
    ("steps", "verdict", "words"),
    [
        (rows(4.99), "pass", "GM 4.990"),
        (rows(5.01), "incomplete", "over 5 m"),
        (rows(moments_kgm=MOMENTS_KGM[:8]), "pass", "GM 1.000"),
        (rows(moments_kgm=MOMENTS_KGM[:7]), "incomplete", "Only 6"),
        (rows(moments_kgm=[60] * 5 + [-60] * 5), "incomplete", "Only 2"),
        (rows(moments_kgm=[abs(m) for m in MOMENTS_KGM]), "incomplete", "to port"),
        (rows(moments_kgm=[m / 4 for m in MOMENTS_KGM]), "incomplete", "1° is needed"),
        (rows(displacement_kg=None), "incomplete", "displacement_kg"),
        (rows(km_m=0.9), "incomplete", "KM is less"),
        ([*rows(), Step(moment_kgm=30)], "incomplete", "no heel"),
        ([], "incomplete", "Only 0"),
    ],
)
def test_it_passes_or_is_incomplete(steps, verdict, words):
    result = score(steps)
    assert (result.verdict, words in result.summary) == (verdict, True)


def test_a_mistyped_pendulum_length_shows():
    pendulum = {"pendulum_1_length_m": 2.0}
    steps = [s.model_copy(update=pendulum | {"pendulum_1_mm": 1.5 * s.moment_kgm}) for s in rows()]
    assert "instruments differ" in score(steps).summary


@pytest.mark.parametrize(("period_s", "words"), [(1.6, "That agrees"), (2.4, "That disagrees")])
def test_the_roll_period_checks_gm_and_decides_nothing(period_s, words):
    result = score([*rows(), Step(moment_kgm=0, roll_period_s=period_s)], beam_m=2)
    assert result.verdict == "pass"
    assert any(words in note and f"is {period_s / 2:.2f}" in note for note in result.notes)


@pytest.mark.parametrize(
    ("pairs", "mass_kg", "words"),
    [
        ([(0, 0), (30, -2)], 1000, "positive to starboard"),
        ([(30, 1), (30, 1.1)], 1000, "two different moments"),
        ([(0, 0), (30, "two")], 1000, "row 3"),
        ([(0, 0), (30, 2)], None, "--displacement-kg"),
    ],
)
def test_a_bad_sheet_is_refused(tmp_path, pairs, mass_kg, words):
    with pytest.raises(InputError, match=words):
        incline_sheet(sheet(tmp_path, pairs), mass_kg, None, None)


def test_the_example_sheet_is_printed_with_the_row_that_was_set_aside():
    printed = heelrig("incline", EXAMPLE).stdout
    assert "Inclining experiment: PASS" in printed
    assert "Step 7 is left out of the line: The stern line came taut" in printed


def prepared():
    operator = Operator(boat_toml())
    operator.begin("inclining")
    operator.confirm("afloat", mass_kg=920)
    operator.confirm("weights", a_kg=20, b_kg=20, c_kg=20, d_kg=20)
    operator.confirm("layout", span_m=1.5, km_m=1.6, pendulum_1_length_m=2)
    return operator


def shift(operator, error_mm=0):
    moment_kgm = operator.prompt.context["moment_kgm"]
    operator.confirm("shift", pendulum_1_mm=2 * moment_kgm + error_mm)
    return moment_kgm


def test_a_bad_point_is_repeated_and_both_readings_stay():
    operator = prepared()
    assert [shift(operator, 20 * (n == 3)) for n in range(5)] == list(MOMENTS_KGM[:5])
    assert operator.prompt.instruction.startswith("Shift 3 of 8 is 0.57° off")
    assert "off the line" in [series.label for series in operator.state.display.plot.series]
    operator.confirm("stray")
    assert [shift(operator) for _ in range(5)] == [30, *MOMENTS_KGM[5:]]
    operator.confirm("roll", rolls_s=9.2)
    result = operator.result
    assert (operator.prompt.topic, result.verdict) == ("verdict", "pass")
    assert result.summary.startswith("GM 1.000")
    assert "Step 4 is left out" in result.deviations[0]
    assert any("KG 0.600" in note for note in result.notes)
    assert any("Roll period 1.84 s" in note for note in result.notes)


def test_a_bad_point_is_kept_only_with_a_reason():
    operator = prepared()
    for number in range(9):
        shift(operator, 10 * (number == 8))
    with pytest.raises(InputError, match="Why"):
        operator.act("keep", "")
    operator.act("keep", "Rain water")
    operator.act("no_roll")
    assert operator.result.verdict == "pass"
    assert "kept: Rain water" in operator.result.deviations[0]


def test_moments_and_displacement_follow_a_corrected_weight():
    operator = prepared()
    for _ in range(3):
        shift(operator)
    correct(operator, "weights", "a_kg", 22)
    steps = steps_of(operator, "inclining")
    assert [step.moment_kgm for step in steps] == [0, 33, 63]
    assert steps[0].displacement_kg == 1002


def test_a_pendulum_read_the_wrong_way_is_doubted_at_once():
    operator = prepared()
    shift(operator)
    with pytest.raises(DoubtError):
        shift(operator, error_mm=-120)

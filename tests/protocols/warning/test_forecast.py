"""Expected values are closed forms for a box, or the simulator's own hydrostatics."""

from dataclasses import replace
from math import cos, radians, sin, sqrt, tan

import numpy as np
import pytest

from protocols.warning.advice import SMALLEST_PORTION_KG, judge, judge_move
from protocols.warning.evidence import Evidence, Loading, Observation, StatedCurve, Subject
from protocols.warning.fit import fit_to
from protocols.warning.forecast import forecast
from protocols.warning.parents import PARENTS, Parent, _cross_curves, buoyancy


class Box:
    """A barge. Her cross curves are exact until her deck edge goes under."""

    def __init__(self, mass_kg=1800, gravity_m=0.5, depth_m=0.9, length_m=6, beam_m=2):
        self.mass_kg, self.gravity_m, self.depth_m = mass_kg, gravity_m, depth_m
        self.length_m, self.beam_m = length_m, beam_m
        self.draught_m = mass_kg / (1025 * length_m * beam_m)

    def at(self, loading, heel_deg):
        """Righting less heeling moment, and freeboard."""
        heel, beam_m = radians(heel_deg), self.beam_m
        total_kg = self.mass_kg + loading.mass_kg
        draught_m = total_kg / (1025 * self.length_m * beam_m)
        if tan(heel) <= 2 * draught_m / beam_m:
            across_m = beam_m**2 * tan(heel) / (12 * draught_m)
            up_m = draught_m / 2 + across_m * tan(heel) / 2
            wet_side_m = draught_m + beam_m / 2 * tan(heel)
        else:  # the bilge has lifted, and leaves a triangle
            wet_side_m = sqrt(2 * draught_m * beam_m * tan(heel))
            across_m, up_m = beam_m / 2 - wet_side_m / tan(heel) / 3, wet_side_m / 3
        up_kgm = self.mass_kg * self.gravity_m + loading.mass_kg * self.draught_m + loading.up_kgm
        net_kgm = (total_kg * across_m - loading.across_kgm) * cos(heel)
        net_kgm += (total_kg * up_m - up_kgm) * sin(heel)
        return net_kgm, (self.depth_m - wet_side_m) * cos(heel)

    def observe(self, loading):
        """None if she capsizes or floods."""
        for heel_deg in np.arange(0, 45, 0.01):
            net_kgm, freeboard_m = self.at(loading, heel_deg)
            if freeboard_m <= 0:
                return None
            if net_kgm >= 0:
                return Observation(loading, float(heel_deg), freeboard_m)
        return None

    def evidence(self, loadings, heel_limit_deg=None, margin_m=0.01):
        subject = Subject(self.length_m, self.beam_m, self.mass_kg, False, heel_limit_deg, margin_m)
        return Evidence(subject, self.observe(Loading()), tuple(map(self.observe, loadings)))


def sets(count, height_m=0.8):
    return Loading.at(85 * count, 0.8, height_m)


def test_the_columns_give_the_wall_sided_formula():
    box = Parent(np.zeros(32), ((1.0, 1.0, 0.0),))
    moment, up, _ = _cross_curves(box)[5, 30]  # at 10°
    volume = 0.008 * (0.9 / 0.008) ** (30 / 39)
    slope = tan(radians(10))
    assert moment == pytest.approx(slope / 12, rel=0.005)
    assert up == pytest.approx(volume / 2 + slope**2 / (24 * volume), rel=0.005)


def test_every_parent_is_symmetrical():
    parent = np.arange(len(PARENTS))[:, None]
    across, up, level = buoyancy(parent, np.array([-0.4, 0, 0.4]), np.full(3, 0.1))
    assert np.all(across[:, 2] > 0)
    assert across[:, 0] == pytest.approx(-across[:, 2])
    assert across[:, 1] == pytest.approx(0)
    assert np.all((up[:, 1] > 0) & (up[:, 1] < level[:, 1]))


@pytest.mark.parametrize("seen", [1, 2, 3, 4])
def test_the_band_holds_the_next_heel_of_a_barge(seen):
    box = Box()
    expected = forecast(box.evidence([sets(n + 1) for n in range(seen)]), sets(seen + 1))
    truth = box.observe(sets(seen + 1))
    assert expected.low_deg < truth.heel_deg < expected.high_deg
    assert expected.heel_deg == pytest.approx(truth.heel_deg, abs=0.5)
    assert expected.freeboard_m == pytest.approx(truth.freeboard_m, abs=0.02)


def test_one_side_foretells_the_other_with_the_list_turned_round():
    box = Box()
    plain = box.evidence([sets(1), sets(2), sets(3)])
    away = [replace(o, heel_deg=o.heel_deg - 1, other_side=True) for o in plain.others]
    evidence = Evidence(plain.subject, replace(plain.at_rest, heel_deg=1), tuple(away))
    expected = forecast(evidence, sets(2))
    assert expected.heel_deg == pytest.approx(box.observe(sets(2)).heel_deg + 1, abs=0.25)


def _obey(box, height_m=0.8, **limits):
    """Until the advice is to stop. She must come through every step."""
    aboard, loadings = Loading(), []
    for _ in range(40):
        judgement = judge(box.evidence(loadings, **limits), aboard, sets(1, height_m))
        if judgement.kind == "stop":
            return box.observe(aboard), judgement.concern
        mass_kg = judgement.portion_kg or 85
        assert mass_kg >= SMALLEST_PORTION_KG
        aboard = aboard.plus(sets(1, height_m), mass_kg / 85)
        assert box.observe(aboard), f"lost at {aboard.mass_kg} kg"
        loadings.append(aboard)
    raise AssertionError("the advice never says stop")


@pytest.mark.parametrize(
    ("box", "height_m", "concern"),
    [(Box(gravity_m=1.1, depth_m=1.3), 2.4, "capsize"), (Box(depth_m=0.42), 0.3, "flood")],
)
def test_portions_do_not_creep_up_to_an_accident(box, height_m, concern):
    last, why = _obey(box, height_m, margin_m=None)
    assert why == concern
    assert box.observe(Loading().plus(last.loading, 1.3)) is None, "it stopped far too soon"


def test_the_advice_steers_to_just_short_of_the_heel_limit():
    last, concern = _obey(Box(), heel_limit_deg=7)
    assert concern == "heel limit"
    assert 6.5 < last.heel_deg < 7


def test_the_advice_steers_to_just_short_of_the_freeboard_margin():
    last, concern = _obey(Box(), margin_m=0.6)
    assert concern == "freeboard margin"
    assert 0.6 < last.freeboard_m < 0.61


def test_a_light_boat_begins_with_a_small_portion():
    canoe = Subject(4.8, 0.95, 90, False, None, 0.01)
    evidence = Evidence(canoe, Observation(Loading(), 0, 0.33))
    judgement = judge(evidence, Loading(), Loading.at(85, 0.3, 0.3))
    assert judgement.kind == "less"
    assert judgement.portion_kg < 85 / 2


def test_a_first_weight_on_an_upper_deck_tells_of_upperworks():
    evidence = Box().evidence([])
    assert evidence.shows_upper_deck(sets(1, height_m=2.4))
    assert not evidence.shows_upper_deck(sets(1, height_m=0.8))


def test_the_same_weights_higher_up_are_refused():
    evidence = Box().evidence([sets(1), sets(2), sets(3)])
    assert judge_move(evidence, sets(3, height_m=1.2)).kind == "go"
    assert Box().observe(sets(3, height_m=16)) is None
    assert judge_move(evidence, sets(3, height_m=16)).kind == "stop"


def test_a_lengthening_roll_foretells_more_heel():
    evidence = Box().evidence([sets(1), sets(2), sets(3)])

    def with_periods(*periods_s):
        timed = zip(evidence.others, periods_s, strict=True)
        others = [replace(o, roll_period_s=s, roll_period_scatter_s=0.03) for o, s in timed]
        return forecast(replace(evidence, others=tuple(others)), sets(4))

    assert with_periods(1.6, 1.7, 2.3).heel_deg > with_periods(1.6, 1.65, 1.7).heel_deg + 0.1


def _designed(box, flattery=1.0):
    heels_deg = (5, 10, 15, 20, 25, 30)
    levers = [(deg, flattery * box.at(Loading(), deg)[0] / box.mass_kg) for deg in heels_deg]
    return (StatedCurve(box.mass_kg, tuple(levers)),)


def test_an_honest_curve_or_inclining_brings_the_first_forecast_nearer():
    box = Box(gravity_m=1.1, depth_m=1.3)
    plain, true_deg = box.evidence([]), box.observe(sets(1)).heel_deg
    gm_m = box.draught_m / 2 + box.beam_m**2 / (12 * box.draught_m) - box.gravity_m
    for stated in (_designed(box), (StatedCurve.of_gm(box.mass_kg, gm_m),)):
        told, untold = forecast(replace(plain, stated=stated), sets(1)), forecast(plain, sets(1))
        assert abs(told.heel_deg - true_deg) < abs(untold.heel_deg - true_deg) / 2
        assert told.high_deg - told.low_deg < untold.high_deg - untold.low_deg


def test_a_curve_that_flatters_her_does_not_clear_a_fatal_weight():
    box = Box(gravity_m=1.1, depth_m=1.3)
    plain = box.evidence([sets(n + 1, 2.4) for n in range(4)])
    flattered = replace(plain, stated=_designed(box, flattery=2))
    assert box.observe(sets(5, 2.4)) is None
    assert judge(flattered, sets(4, 2.4), sets(1, 2.4)).kind != "go"
    assert forecast(flattered, sets(5, 2.4)).risk >= forecast(plain, sets(5, 2.4)).risk / 2


def test_a_curve_warns_of_a_fold_that_the_readings_do_not_show():
    box = Box(mass_kg=1500, gravity_m=1.2, depth_m=1.1)
    plain, fatal = box.evidence([sets(n + 1, 1.5) for n in range(4)]), sets(5.3, 1.5)
    assert box.observe(fatal) is None
    told = forecast(replace(plain, stated=_designed(box)), fatal)
    assert told.risk > max(2 * forecast(plain, fatal).risk, 0.1)


@pytest.mark.parametrize("mass_kg", [901, 5399])
@pytest.mark.parametrize("lever_m", [-2, 0, 2])
def test_a_wild_curve_gives_finite_figures(mass_kg, lever_m):
    subject = Subject(6, 2, 1800, False, 20, 0.1, mass_is_light_craft=True)
    stated = (StatedCurve(mass_kg, ((5, lever_m), (20, -lever_m))),)
    readings = (Observation(sets(1), 2, 0.6, roll_period_s=2, roll_period_scatter_s=0.1),)
    expected = forecast(
        Evidence(subject, Observation(Loading(), 0, 0.7), readings, stated), sets(2)
    )
    assert np.isfinite([expected.low_deg, expected.high_deg, expected.brink_deg]).all()


def test_no_portion_is_advised_where_the_goal_is_out_of_reach():
    box = Box(gravity_m=1.1, depth_m=1.3)
    evidence = box.evidence([sets(n + 1, 2.4) for n in range(3)])
    assert box.observe(sets(6, 2.4)) is None
    assert judge(evidence, sets(3, 2.4), sets(3, 2.4)).kind == "less"
    assert judge(evidence, sets(3, 2.4), sets(3, 2.4), goal_kg=255).kind == "stop"


def test_the_same_evidence_gives_the_same_forecast():
    evidence = Box().evidence([sets(1)])
    first = forecast(evidence, sets(2))
    fit_to.cache_clear()
    forecast.cache_clear()
    assert forecast(evidence, sets(2)) == first


@pytest.mark.parametrize("heel_deg", [0, 0.001, 45, 89.9, 90])
@pytest.mark.parametrize("freeboard_m", [None, -1.9, 0, 1.9])
def test_wild_readings_give_finite_figures(heel_deg, freeboard_m):
    subject = Subject(6, 2, 1800, False, 20, 0.1, mass_is_light_craft=True)
    readings = (Observation(sets(1), heel_deg, freeboard_m),) * 2
    evidence = Evidence(subject, Observation(Loading(), 0, freeboard_m), readings)
    expected = forecast(evidence, sets(2))
    assert np.isfinite([expected.low_deg, expected.heel_deg, expected.high_deg]).all()
    assert 0 <= expected.risk <= 1

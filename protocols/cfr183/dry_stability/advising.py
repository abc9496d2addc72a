"""The capsize warning for this test: what it is told in metres, and what it says in pounds."""

from dataclasses import dataclass
from functools import cached_property
from math import floor, hypot

from protocols.boat.us import as_us
from protocols.cfr183.dry_stability.journal import load_lb, row_answers
from protocols.particulars import Side
from protocols.procedure.journal import Answer
from protocols.procedure.lots import LOT, total
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Advice, Watch
from protocols.units import from_metric, to_metric
from protocols.warning.advice import judge
from protocols.warning.evidence import HEEL_SCATTER_DEG, Evidence, Loading, Observation, Subject
from protocols.warning.forecast import Forecast, forecast

RESERVE_M = to_metric(1, "in")  # of freeboard. The rule asks for none, but a ripple takes that
STEPS_USED = 20
SENSOR_SCATTER_DEG = 0.06
WRONG_WAY_DEG = 0.5
SURPRISE_DEG = 0.5
_FEARS = {"capsize": "could capsize her", "flood": "could let water in"}


@dataclass(frozen=True)
class Adviser:
    """For one side, once she has been read at rest."""

    situation: Situation
    preparation: Answer
    side: Side

    def on_adding(self, aboard_lb: float, added_lb: float) -> tuple[Advice, float]:
        """With how much of it may go aboard."""
        if why := self._why_no_forecast():
            headline = "There is no forecast, so go by small portions."
            return Advice(kind="less", headline=headline, reason=why), added_lb
        judged = judge(self._evidence, self._loading(aboard_lb), self._loading(added_lb))
        if judged.concern is None:
            reason = "By the readings so far, she should stay upright and dry."
            if not self._evidence.is_inclined:
                reason = "No step has shown how stiff she is yet, so that is only a rough guess."
            return Advice(kind="go", headline=_expectation(judged.whole), reason=reason), added_lb
        fear = _FEARS.get(judged.concern, "could leave under an inch of freeboard")
        if judged.portion is None:
            headline = f"She has taken all that she should to {self.side}."
            return Advice(kind="stop", headline=headline, reason=f"Going on {fear}."), 0
        reason = f"{added_lb:.0f} lb at once {fear}."
        advice = Advice(kind="less", headline=_expectation(judged.portion), reason=reason)
        return advice, floor(from_metric(judged.portion_kg, "lb"))

    def watch(self, total_lb: float, *, load_steady: bool) -> Watch:
        if self._why_no_forecast():
            return Watch(load_steady=load_steady)
        expected = forecast(self._evidence, self._loading(total_lb))
        sign = 1 if self.side == "starboard" else -1
        low_deg, high_deg = sorted((sign * expected.low_deg, sign * expected.high_deg))
        return Watch(
            heel_band_deg=(low_deg, high_deg),
            brink_deg=sign * expected.brink_deg,
            load_steady=load_steady,
        )

    def surprises(self, total_lb: float, heel_deg: float) -> list[str]:
        if self._why_no_forecast():
            return []
        expected = forecast(self._evidence, self._loading(total_lb))
        slack_deg = (expected.high_deg - expected.low_deg) / 2 + SURPRISE_DEG
        if expected.low_deg - slack_deg <= heel_deg <= expected.high_deg + slack_deg:
            return []
        band = f"{expected.low_deg:z.1f}° to {expected.high_deg:z.1f}°"
        return [f"A heel of {heel_deg:z.1f}° is far from the {band} that was expected."]

    def _why_no_forecast(self) -> str | None:
        evidence = self._evidence
        if any(evidence.turn_deg(each) < -WRONG_WAY_DEG for each in evidence.others):
            return "One heel is away from the weights. Correct it, or void that step."
        return None

    def _loading(self, weight_lb: float) -> Loading:
        lever_m, height_m = (
            to_metric(self.preparation.number(name), "in") for name in ("lever_in", "height_in")
        )
        return Loading.at(to_metric(weight_lb, "lb"), lever_m, height_m)

    @cached_property
    def _evidence(self) -> Evidence:
        boat = as_us(self.situation.boat)
        engine_lb = boat.machinery_weight_lb or total(self.situation.answers(LOT), "lb")
        subject = Subject(
            length_m=boat.hull_length_m,
            beam_m=boat.stated_beam_m or to_metric(self.preparation.number("beam_ft"), "ft"),
            mass_kg=to_metric(boat.boat_weight_lb + engine_lb, "lb"),
            mass_is_light_craft=not engine_lb,
            fully_enclosed=False,
            heel_limit_deg=None,
            freeboard_margin_m=RESERVE_M,
        )
        read = [self._observation(a) for a in row_answers(self.situation) if not a.action]
        at_rest = next(each for each in read if not (each.other_side or each.loading.mass_kg))
        others = [each for each in read if each is not at_rest]
        return Evidence(subject, at_rest, tuple(others[-STEPS_USED:]))

    def _observation(self, answer: Answer) -> Observation:
        reading, scatter_deg = answer.readings.get("heel_deg"), HEEL_SCATTER_DEG
        if reading:
            steady_deg = hypot(SENSOR_SCATTER_DEG, reading.wander)
            scatter_deg = reading.uncertainty / 2 if reading.rough else steady_deg
        return Observation(
            loading=self._loading(load_lb(self.situation, answer.context["aboard"])),
            heel_deg=answer.number("heel_deg"),
            freeboard_m=to_metric(answer.number("freeboard_in"), "in"),
            other_side=answer.context["side"] != self.side,
            heel_scatter_deg=scatter_deg,
        )


def _expectation(expected: Forecast) -> str:
    band = f"{expected.low_deg:z.1f} to {expected.high_deg:z.1f}"
    freeboard = f"{from_metric(expected.freeboard_m or 0, 'in'):z.1f} in of freeboard"
    return f"Expect a heel of {expected.heel_deg:z.1f}° ({band}) and {freeboard}."

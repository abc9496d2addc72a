"""What the line says of the boat: GM, KG and her righting moment per degree."""

from collections.abc import Sequence
from math import hypot, radians, sqrt

from protocols.columns import stated
from protocols.inclining.line import Fit, fit
from protocols.inclining.step import Step, angle_deg
from protocols.model import Model


class Residual(Model):
    step: int  # counted from 1
    moment_kgm: float
    heel_deg: float  # the instruments' mean, from the heel at no moment
    residual_deg: float
    off_line: bool


class Stability(Model):
    """As inclined, with the weights aboard. Uncertainties are 95 %."""

    gm_m: float | None
    gm_uncertainty_m: float | None
    righting_moment_kgm_per_deg: float
    righting_moment_uncertainty_kgm_per_deg: float | None
    displacement_kg: float | None
    km_m: float | None
    kg_m: float | None
    kg_without_weights_m: float | None
    gm_by_instrument_m: dict[str, float]
    roll_period_s: float | None
    residuals: tuple[Residual, ...]

    def roll_coefficient(self, beam_m: float) -> float | None:
        """The f of GM = (f B / T)²."""
        if self.gm_m is None or self.roll_period_s is None:
            return None
        return self.roll_period_s * sqrt(self.gm_m) / beam_m


def stability(steps: Sequence[Step]) -> Stability | None:
    """None unless she heels towards the weights, along a line."""
    fitted = fit(steps)
    if fitted is None or fitted.line.slope <= 0:
        return None
    stiffness_kgm = 1 / fitted.line.slope  # displacement times GM
    share = fitted.uncertainty_share
    if share is not None:
        share = hypot(share, (stated(steps, "moment_uncertainty_percent") or 0) / 100)

    displacement_kg, km_m = stated(steps, "displacement_kg"), stated(steps, "km_m")
    gm_m = gm_uncertainty_m = kg_m = None
    by_instrument = {}
    if displacement_kg:
        gm_m = stiffness_kgm / displacement_kg
        mass_share = (stated(steps, "displacement_uncertainty_kg") or 0) / displacement_kg
        gm_uncertainty_m = None if share is None else gm_m * hypot(share, mass_share)
        kg_m = None if km_m is None else km_m - gm_m
        by_instrument = {
            name: 1 / (line.slope * displacement_kg)
            for name, line in fitted.by_instrument.items()
            if line.slope
        }
    periods_s = [s.roll_period_s for s in steps if s.roll_period_s and not s.set_aside]
    per_degree_kgm = stiffness_kgm * radians(1)
    return Stability(
        gm_m=gm_m,
        gm_uncertainty_m=gm_uncertainty_m,
        righting_moment_kgm_per_deg=per_degree_kgm,
        righting_moment_uncertainty_kgm_per_deg=None if share is None else per_degree_kgm * share,
        displacement_kg=displacement_kg,
        km_m=km_m,
        kg_m=kg_m,
        kg_without_weights_m=_without_weights_m(steps, displacement_kg, kg_m),
        gm_by_instrument_m=by_instrument,
        roll_period_s=sum(periods_s) / len(periods_s) if periods_s else None,
        residuals=residuals(fitted),
    )


def residuals(fitted: Fit) -> tuple[Residual, ...]:
    off_line = {stray.row for stray in fitted.strays}
    return tuple(
        Residual(
            step=row + 1,
            moment_kgm=point.moment_kgm,
            heel_deg=angle_deg(point.tangent),
            residual_deg=angle_deg(fitted.line.residual(point)),
            off_line=row in off_line,
        )
        for row, point in fitted.line.points.items()
        if row >= 0  # not the origin that a lone row is joined to
    )


def _without_weights_m(
    steps: Sequence[Step], displacement_kg: float | None, kg_m: float | None
) -> float | None:
    weights_kg, height_m = stated(steps, "weights_kg"), stated(steps, "weights_height_m")
    if displacement_kg is None or kg_m is None or weights_kg is None or height_m is None:
        return None
    if weights_kg >= displacement_kg:
        return None
    return (displacement_kg * kg_m - weights_kg * height_m) / (displacement_kg - weights_kg)

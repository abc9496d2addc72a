"""The limits on what is measured at a step (B.3.3.3 e) and f))."""

from dataclasses import dataclass
from typing import Literal

from protocols.figures import Figure
from protocols.offset_load.flood_points import names_obvious_point
from protocols.offset_load.limits import Limits
from protocols.offset_load.step import Step
from protocols.results import ROUNDING, Relation, holds, margin_of
from protocols.units import format_value

# A side is over this near to a limit, since e) stops when it is "about to" be passed.
NEAR_DEG = 0.5
NEAR_M = 0.010

Name = Literal["heel", "obvious freeboard", "hidden freeboard"]


@dataclass(frozen=True)
class Criterion:
    """A limit on a measured value. A value exactly on it is a breach, by item f)."""

    name: Name
    figure: Figure

    @property
    def is_heel(self) -> bool:
        return self.name == "heel"

    @property
    def is_obvious(self) -> bool:
        """The crew would see it coming, so 85 kg a person is enough."""
        return self.name == "obvious freeboard"

    @property
    def label(self) -> str:
        """For a sentence. The name is the standard's, and stands in the table of checks."""
        if self.is_heel:
            return "heel"
        return "freeboard" if self.is_obvious else "freeboard at a hidden opening"

    @property
    def relation(self) -> Relation:
        return "<" if self.is_heel else ">"

    @property
    def window(self) -> float:
        return NEAR_DEG if self.is_heel else NEAR_M

    def value(self, step: Step) -> float | None:
        if self.is_heel:
            # A heel written with a sign for port must not slip under the limit.
            return None if step.heel_deg is None else abs(step.heel_deg)
        if self.is_obvious:
            return step.freeboard_m
        is_to_hidden = bool(step.measured_to) and not names_obvious_point(step.measured_to)
        if step.hidden_freeboard_m is None and is_to_hidden:
            return step.freeboard_m
        return step.hidden_freeboard_m

    def uncertainty(self, step: Step) -> float | None:
        if self.is_heel:
            return step.heel_uncertainty_deg
        if self.is_obvious or step.hidden_freeboard_m is None:
            return step.freeboard_uncertainty_m
        return step.hidden_freeboard_uncertainty_m

    def is_blank(self, step: Step) -> bool:
        """Whether it is missing where it is owed."""
        # Nobody stops to read a tape while the boat goes over.
        if self.value(step) is not None or step.event or step.is_at_rest:
            return False
        if self.is_heel:
            return step.phase == "heel"
        return self.is_obvious or not step.measured_to

    def breaches(self, value: float | None) -> bool:
        limit = self.figure.value
        return value is not None and limit is not None and not holds(value, self.relation, limit)

    def reaches(self, value: float | None) -> bool:
        """Whether it is near the limit, or past it."""
        limit = self.figure.value
        if value is None or limit is None:
            return False
        return margin_of(value, self.relation, limit) <= self.window + ROUNDING

    def is_breached(self, step: Step) -> bool:
        return self.breaches(self.value(step))

    def in_words(self, value: float | None) -> str:
        return format_value(value, self.figure.unit)


def measures(limits: Limits) -> tuple[Criterion, Criterion, Criterion]:
    """All that a step may hold, whether or not this boat has a limit on it."""
    return (
        Criterion("heel", limits.heel),
        Criterion("hidden freeboard", limits.freeboard),
        Criterion("obvious freeboard", limits.freeboard),
    )


def criteria(limits: Limits) -> list[Criterion]:
    """Those that apply to this boat. The fourth limit, loss of stability, has no figure."""
    heel, hidden, obvious = measures(limits)
    wanted = [heel, hidden, obvious] if limits.has_hidden_openings else [heel, obvious]
    return [criterion for criterion in wanted if criterion.figure.value is not None]

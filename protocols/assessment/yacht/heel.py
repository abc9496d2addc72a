"""The steady heel in a wind, which 3.2.2 and 3.3.5 limit alike."""

from collections.abc import Iterator

from protocols.assessment.yacht.loading import Loading
from protocols.curves import Lever
from protocols.results import Finding


def steady_heel(
    loading: Loading, what: str, clause: str, lever: Lever, most_deg: float, deck_share: float
) -> Iterator[Finding]:
    curve, deck_deg = loading.curve, loading.condition.deck_edge_angle_deg
    limit_deg = min(most_deg, deck_share * deck_deg) if deck_deg else most_deg
    heel_deg = curve.equilibrium_deg(lever) if curve else None
    if curve and heel_deg is None and curve.end_deg >= limit_deg:
        why = f"{what} is beyond {curve.end_deg:g}°: her curve stays below the wind's lever."
        yield loading.failed(what, clause, why)
        return
    # Without the deck's angle, a heel can break the limit but cannot be shown to keep it.
    is_known = deck_deg is not None or (heel_deg or 0) > most_deg
    needs = loading.needs("deck_edge_angle_deg") or loading.curve_needs(f"to {limit_deg:g}°")
    yield loading.compared(
        what, clause, heel_deg, "<=", limit_deg if is_known else None, "deg", needs
    )

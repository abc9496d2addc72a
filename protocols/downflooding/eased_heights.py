"""Choices that ease what is asked of a height: where the bow is measured, and Annex A's figures."""

from collections.abc import Iterator, Mapping, Sequence

from protocols.boat.boat import Boat
from protocols.boat.opening import Opening
from protocols.downflooding.heights import is_forward
from protocols.downflooding.limits import METHODS, required_by, rules_for
from protocols.downflooding.opening_doubts import is_fitting

TAPE_M = 0.005
HULLS_SHARE = 0.8  # of her beam overall, which leaves hardly a tunnel between them
VOLUME_SHARE = 0.8

Doubts = Iterator[tuple[str, str]]  # a query's name, and its text


def bow_doubts(boat: Boat, openings: Sequence[Opening], heights_m: Mapping[str, float]) -> Doubts:
    """A sheer is straight or hollow, so it is no higher than the line between two of its points."""
    if boat.decking != "open" or boat.option not in rules_for(boat).bow_options:
        return
    edges = sorted(
        (o for o in openings if o.key in heights_m and not (is_fitting(o.key) or o.at_outboard)),
        key=lambda each: (each.station_m, heights_m[each.key]),
    )
    fore = next((each for each in edges if is_forward(boat, each)), None)
    abaft = [each for each in edges if not is_forward(boat, each) and "transom" not in each.key]
    if fore is None or not abaft:
        return
    aft = max(abaft, key=lambda each: each.station_m)
    station_m = boat.hull_length_m * 2 / 3
    share = (station_m - aft.station_m) / (fore.station_m - aft.station_m)
    height_m = heights_m[aft.key] + share * (heights_m[fore.key] - heights_m[aft.key])
    there = fore.model_copy(update={"station_m": station_m})
    by_method = (required_by(boat, method, [there], {}) for method in METHODS)
    needed_m = min(required[there.key].height_m for required in by_method if required)
    if height_m + TAPE_M < needed_m <= heights_m[fore.key]:
        yield (
            "bow-begins-lower",
            f"She needs {needed_m:.3f} m from {station_m:.2f} m forward of the stern. Between "
            f"'{aft.name}' and '{fore.name}' her gunwale would have about {height_m:.2f} m there. "
            "Measure it there, or say why it is higher.",
        )


def annex_a_doubts(
    boat: Boat, openings: Sequence[Opening], heights_m: Mapping[str, float]
) -> Doubts:
    """Only where an opening is too low by length, and so rests on that annex."""
    by_length = required_by(boat, "figures", openings, heights_m) or {}
    low = [
        o for o in openings if o.key in heights_m and heights_m[o.key] < by_length[o.key].height_m
    ]
    hulls_m = boat.conditions.maximum_load.waterline_beam_m or 0
    is_multihull = boat.hull_form not in (None, "monohull")
    if low and is_multihull and hulls_m > HULLS_SHARE * boat.hull_beam_m:
        yield (
            "waterline-beam-overall",
            f"Her waterline beam is given as {hulls_m:g} m, and she is {boat.hull_beam_m:g} m wide "
            "overall. Add up the beams of her hulls without the water between them, or say why "
            "it is so great.",
        )
    for opening in low:
        for recess in boat.recesses or ():
            is_there = recess.aft_m <= opening.station_m <= recess.forward_m
            given_m3, filed_m3 = opening.recess_volume_m3, recess.volume_m3 or 0
            if is_there and given_m3 and given_m3 < VOLUME_SHARE * filed_m3:
                yield (
                    "recess-volume-differs",
                    f"'{opening.name}' is said to be in a recess of {given_m3:g} m³, and the boat "
                    f"file gives '{recess.name}' {filed_m3:g} m³. Correct one, or say why they "
                    "differ.",
                )

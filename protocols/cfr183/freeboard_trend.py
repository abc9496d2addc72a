"""Whether a load that she is said to have borne dry is more than her freeboard had room for."""

from collections.abc import Iterator, Sequence

NOISE_IN = 0.5
SLOWEST_SHARE = 0.5  # of her last rate of sinking, since flare slows it. The bound is ours

Loading = tuple[float, float | None]  # the load in lb, and her freeboard in inches if it was read


def beyond_her_freeboard(dry: Sequence[Loading]) -> Iterator[tuple[int, str]]:
    """The index of each such loading, and why. It counts whether or not it has a reading."""
    read = {load_lb: freeboard_in for load_lb, freeboard_in in dry if freeboard_in is not None}
    for index, (load_lb, _) in enumerate(dry):
        lighter = sorted(each for each in read.items() if each[0] < load_lb)
        if len(lighter) < 2:
            continue
        (first_lb, first_in), (last_lb, last_in) = lighter[-2:]
        in_per_lb = SLOWEST_SHARE * (first_in - last_in - NOISE_IN) / (last_lb - first_lb)
        if in_per_lb * (load_lb - last_lb) > last_in + NOISE_IN:
            yield (
                index,
                f"Her freeboard is {first_in:g} in with {first_lb:.1f} lb and {last_in:g} in with "
                f"{last_lb:.1f} lb, so it would be gone well before {load_lb:.1f} lb, with which "
                "she is said to be dry. Check the loads and freeboards.",
            )

"""Which rules each test rests on."""

from collections.abc import Callable, Iterable

from protocols.boat.boat import Boat
from protocols.rulebook import flooding, heeling
from protocols.rulebook.provision import Provision, distinct

_BY_TEST: dict[str, Callable[[Boat], Iterable[Provision]]] = {
    "offset-load": heeling.offset_load,
    "gunwale-load": heeling.gunwale_load,
    "wind-heel": heeling.wind_heel,
    "capsize-recovery": heeling.capsize_recovery,
    "downflooding": flooding.downflooding,
    "flotation": flooding.flotation,
    "air-tank": flooding.air_tank,
}
# These measure the boat, whatever her option. A weighing is held to no rule at all.
_OF_ANY_OPTION: dict[str, Callable[[Boat], Iterable[Provision]]] = {
    "inclining": heeling.inclining,
    "weighing": lambda boat: (),
}


def provisions_of(boat: Boat, test: str) -> list[Provision]:
    """A test that is not listed here can pass only on the assessor's word."""
    if test in _OF_ANY_OPTION:
        return list(_OF_ANY_OPTION[test](boat))
    if test in _BY_TEST:
        return distinct([option(boat), *_BY_TEST[test](boat)])
    text = f"What the later edition requires of the {test} test."
    return [Provision(test.replace("-", "_"), f"the {test} test", "all", text, is_new=True)]


def option(boat: Boat) -> Provision:
    edition = boat.edition
    column = edition.options[boat.option]
    deckings = " or ".join(decking.replace("-", " ") for decking in column.deckings)
    least_m = max(edition.least_length_m, column.least_length_m)
    needs = {
        "downflooding heights": True,
        "the offset-load test": column.needs_offset_load,
        "resistance to wind": edition.wind_heel is not None,
        "the flotation test": column.needs_flotation,
        "flotation elements": column.needs_flotation or column.needs_elements,
        "capsize recovery": bool(column.recovery_tests),
    }
    return Provision(
        f"option_{boat.option}",
        f"option {boat.option}",
        "Table 2" if edition.wind_heel else "the table of tests",
        f"It is for category {' or '.join(column.categories)}, and for a hull of {least_m:g} to "
        f"{edition.greatest_length_m:g} m that is {deckings}. Among its tests are: "
        f"{', '.join(name for name, is_needed in needs.items() if is_needed)}."
        + " It needs no flotation."
        * (not needs["flotation elements"]),
    )

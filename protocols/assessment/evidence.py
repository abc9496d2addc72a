"""What is known of a boat beside her file: the steps of her tests, and her curves."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, get_args

from protocols.boat.boat import Boat
from protocols.boat.changes import changes_between
from protocols.boat.us import UsBoat, UsParticulars
from protocols.curves import Curve
from protocols.particulars import ConditionName, Particulars
from protocols.results import Query

# What a test's result rests on. The category and option are not among them: steps are re-scored.
_TESTED_KEYS = {
    *Particulars.model_fields.keys() - {"category", "option"},
    "loaded_mass_kg",
    "load",
    "hull_form",
    "hidden_openings",
    "crew_areas",
    "openings",
    "weights",
    "stores_mass_kg",
    "portable_tanks_mass_kg",
    "air_tanks",
    "engine",
    "flotation",
}
_RULEBOOK_KEYS = {"rulebook_copy", "assessor"}


@dataclass(frozen=True)
class Trial:
    """One test as it was carried out, from one recording or sheet."""

    test: str  # the procedure's name
    steps: tuple[Any, ...]
    source: str
    simulated: bool = False
    finished: bool = True
    recorded_boat: Boat | None = None  # as a recording has her, if her file now says otherwise
    queries: tuple[Query, ...] = ()  # that its recording raises, of the readings themselves
    caution: str | None = None


@dataclass(frozen=True)
class Evidence:
    trials: tuple[Trial, ...] = ()
    curves: Mapping[str, Curve] = field(default_factory=dict)  # by name in the boat file
    inclining_rise_m: float = 0  # by which an inclining has raised the curves' centre of gravity
    # Steps that were withdrawn and figures that were corrected on the day, in words.
    changes_on_the_day: tuple[str, ...] = ()
    # Results of the tests, kept while one boat is judged by several readings of her curves.
    scored: dict[object, Any] = field(default_factory=dict, compare=False, repr=False)

    def of(self, test: str) -> list[Trial]:
        return [trial for trial in self.trials if trial.test == test]

    def with_trials(self, test: str, trials: Iterable[Trial]) -> "Evidence":
        """With these in place of that test's own."""
        others = (trial for trial in self.trials if trial.test != test)
        return replace(self, trials=(*others, *trials))

    def curve(self, name: str | None) -> Curve | None:
        return self.curves.get(name) if name else None


def curve_names(boat: Boat) -> list[str]:
    """The files named by every key, in any table, that is `curve` or ends in `_curve`."""
    return list(dict.fromkeys(_curve_names("", boat.model_dump())))


def _curve_names(key: str, value: object) -> Iterator[str]:
    if isinstance(value, dict):
        for inner_key, inner in value.items():
            yield from _curve_names(inner_key, inner)
    elif isinstance(value, list | tuple):
        for inner in value:
            yield from _curve_names(key, inner)
    elif isinstance(value, str) and key.rpartition("_")[2] == "curve":
        yield value


def corrections(recorded: Boat, boat: Boat, keys: Iterable[str] | None = None) -> list[str]:
    """The differences in words, for those keys of the boat file."""
    found = []
    usual = _tested_keys(recorded, boat) | _RULEBOOK_KEYS | {"conditions"}
    for key in sorted(usual if keys is None else keys):
        then = boat.model_copy(update={key: _as_recorded(recorded, boat, key)})
        if differences(then, boat):
            found += changes_between(then, boat)
    return found


def _tested_keys(*boats: Boat) -> set[str]:
    if all(isinstance(boat, UsBoat) for boat in boats):
        return UsParticulars.model_fields.keys() - {"supplied", "explained"}
    return _TESTED_KEYS


def _as_recorded(recorded: Boat, boat: Boat, key: str) -> object:
    """Of her loading conditions, only the masses bear on a test."""
    if key != "conditions":
        return getattr(recorded, key)
    masses = {
        name: now.model_copy(update={"mass_kg": recorded.conditions.named(name).mass_kg})
        for name in get_args(ConditionName)
        for now in [boat.conditions.named(name)]
    }
    return boat.conditions.model_copy(update=masses)


def differences(recorded: Boat, boat: Boat) -> list[str]:
    """What a recording says of its boat that the file no longer does. The file may say more."""
    if recorded.name != boat.name:
        return [f'name = "{recorded.name}", not "{boat.name}"']
    keys = dict.fromkeys(_tested_keys(recorded, boat), True)
    include: Any = keys | {"conditions": {name: {"mass_kg"} for name in get_args(ConditionName)}}
    then = recorded.model_dump(include=include, by_alias=True, exclude_defaults=True)
    # Here a default is a statement too: the edition that guided the test, and one petrol engine.
    then |= recorded.model_dump(include={"standard", "engine"}, exclude_none=True)
    found = list(_differences("", then, boat.model_dump(by_alias=True)))
    if recorded.crew_areas and len(boat.crew_areas) > len(recorded.crew_areas):
        found.append("fewer crew areas")
    if (recorded.rulebook_copy, recorded.assessor) != (boat.rulebook_copy, boat.assessor):
        found.append("another rulebook, or other declarations under it")
    return found


def _differences(key: str, then: object, now: object) -> Iterator[str]:
    if isinstance(then, dict) and isinstance(now, dict):
        for inner, value in then.items():
            yield from _differences(f"{key}.{inner}".lstrip("."), value, now.get(inner))
    elif isinstance(then, tuple) and all(isinstance(table, dict) for table in then):
        by_name = {table["name"]: table for table in now} if isinstance(now, tuple) else {}
        for table in then:
            yield from _differences(f"{key} '{table['name']}'", table, by_name.get(table["name"]))
    elif now is None:
        yield f"{key}, which the file lacks"
    elif then != now:
        yield f"another {key}" if isinstance(then, tuple) else f"{key} = {then}, not {now}"

"""What is known of a boat beside her file: the steps of her tests, and her curves."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from protocols.boat.boat import Boat
from protocols.curves import Curve


@dataclass(frozen=True)
class Trial:
    """One test as it was carried out, from one recording or sheet."""

    test: str  # the procedure's name
    steps: tuple[Any, ...]
    source: str
    simulated: bool = False
    finished: bool = True


@dataclass(frozen=True)
class Evidence:
    trials: tuple[Trial, ...] = ()
    curves: Mapping[str, Curve] = field(default_factory=dict)  # by name in the boat file

    def of(self, test: str) -> list[Trial]:
        return [trial for trial in self.trials if trial.test == test]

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

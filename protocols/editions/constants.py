"""The figures that an edition prints, by name, so that another edition can replace any of them."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Constant:
    """A limit, or a coefficient of a formula. The label says where it stands in the formula."""

    name: str
    label: str
    clause: str
    value: float | None  # None where no text that we have gives it
    unit: str = ""


class Constants(Mapping[str, Constant]):
    def __init__(self, *constants: Constant) -> None:
        self._by_name = {constant.name: constant for constant in constants}

    def __getitem__(self, name: str) -> Constant:
        return self._by_name[name]

    def __contains__(self, name: object) -> bool:
        return name in self._by_name

    def __iter__(self) -> Iterator[str]:
        return iter(self._by_name)

    def __len__(self) -> int:
        return len(self._by_name)

    def __hash__(self) -> int:
        return hash(frozenset(self.values()))

    def value(self, name: str, category: str = "") -> float:
        value = self.given(name, category)
        if value is None:
            raise KeyError(name_in(name, category))
        return value

    def given(self, name: str, category: str = "") -> float | None:
        """None where the edition has no such figure, or its value is not known."""
        found = self._by_name.get(name_in(name, category))
        return None if found is None else found.value

    def with_values(self, values: Mapping[str, float]) -> "Constants":
        """Names that belong to another table of the edition are passed over."""
        return Constants(*(replace(c, value=values.get(c.name, c.value)) for c in self.values()))


def name_in(name: str, category: str) -> str:
    return f"{name}_{category.lower()}" if category else name


def by_category(name: str, label: str, clause: str, unit: str, **values: float) -> list[Constant]:
    """One for each category, with its letter at the end of the name."""
    return [
        Constant(name_in(name, category), f"Category {category}: {label}", clause, value, unit)
        for category, value in values.items()
    ]


def in_clause(clause: str, *rows: tuple[str, str, float | None, str]) -> list[Constant]:
    """Each row has a name, a label, a value and a unit."""
    return [Constant(name, label, clause, value, unit) for name, label, value, unit in rows]


def not_known(clause: str, constants: Iterable[Constant]) -> list[Constant]:
    """The same figures with no values, for an edition whose table we lack."""
    return [replace(constant, clause=clause, value=None) for constant in constants]

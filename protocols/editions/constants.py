"""The figures that an edition prints, by name, so that another edition can replace any of them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Constant:
    """A limit, or a coefficient of a formula. The label says where it stands in the formula."""

    name: str
    label: str
    clause: str
    value: float
    unit: str = ""


class Constants(Mapping[str, Constant]):
    def __init__(self, *constants: Constant) -> None:
        self._by_name = {constant.name: constant for constant in constants}

    def __getitem__(self, name: str) -> Constant:
        return self._by_name[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._by_name)

    def __len__(self) -> int:
        return len(self._by_name)

    def __hash__(self) -> int:
        return hash(frozenset(self.values()))

    def value(self, name: str, category: str = "") -> float:
        return self[name_in(name, category)].value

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

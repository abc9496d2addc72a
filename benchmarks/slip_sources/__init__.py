"""Honest paperwork of simulated boats, for `benchmarks/slips.py` to make slips in.

Every module here is found by itself, and lists what it offers as `SOURCES`.
"""

import importlib
import pkgutil
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path
from random import Random
from typing import NamedTuple

from daq.scoring import score_files

BOAT_FILE = "boat.toml"

Row = Mapping[str, object]


@dataclass(frozen=True)
class Case:
    """One boat's papers as an honest operator wrote them, noise and all.

    A float is written as Python prints it, so round it as a person would. A string keeps its
    noughts ("0.10"), and is slipped too if it is a number. None is a blank.
    """

    boat: str  # the boat file's text
    sheets: Mapping[str, Sequence[Row]]  # by file name
    curves: Mapping[str, Sequence[Row]] = field(default_factory=dict)  # named by the boat file


class Slip(NamedTuple):
    """One figure written wrongly. A wrong column or a copied row may make several at once."""

    file: str
    figure: str  # a column, or a boat-file key with its table: "engine.power_kw"
    row: int | None  # index among the case's rows; None in the boat file
    right: float
    written: float


class Outcome(NamedTuple):
    verdict: str
    queries: Sequence[str]  # the open ones
    found: float | None = None  # by a test that measures


@dataclass(frozen=True)
class Tolerance:
    """What the manual says may go unnoticed: the greater of an amount and a share of the figure."""

    amount: float = 0.0
    share: float = 0.0

    def covers(self, slip: Slip) -> bool:
        return abs(slip.written - slip.right) <= max(self.amount, self.share * abs(slip.right))


@dataclass(frozen=True)
class Unrevealable:
    """A kind of slip that no other figure can show. docs/evidence/slips.md lists each."""

    figure: str
    why: str
    when: Callable[[Case, Slip], bool] = lambda case, slip: True


def scored(boat: Path, sheets: Sequence[Path]) -> Outcome:
    """As `heelrig score` has it."""
    card = score_files(boat, sheets)
    return Outcome(card.verdict, [q.text for result in card.results for q in result.open_queries])


@dataclass(frozen=True)
class Source:
    """`make` gives a new case each call, or None to be asked again; about half should fail.

    Figures are named as in `Slip`, with * for any part. One with no tolerance is allowed none.

    A test that measures never fails. Its slips are made in cases that pass, and are tolerated if
    what it finds moves by no more than `found_share`.
    """

    test: str
    make: Callable[[Random], Case | None]
    tolerances: Mapping[str, Tolerance] = field(default_factory=dict)
    unrevealable: Sequence[Unrevealable] = ()
    judge: Callable[[Path, Sequence[Path]], Outcome] = scored
    found_share: float | None = None

    def tolerates(self, slip: Slip) -> bool:
        named = (each for name, each in self.tolerances.items() if fnmatchcase(slip.figure, name))
        return next(named, Tolerance()).covers(slip)

    def listed(self, case: Case, slip: Slip) -> Unrevealable | None:
        named = (kind for kind in self.unrevealable if fnmatchcase(slip.figure, kind.figure))
        return next((kind for kind in named if kind.when(case, slip)), None)


def all_sources() -> list[Source]:
    names = sorted(module.name for module in pkgutil.iter_modules(__path__))
    modules = [importlib.import_module(f"{__name__}.{name}") for name in names]
    return [source for module in modules for source in getattr(module, "SOURCES", ())]

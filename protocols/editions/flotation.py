"""What each edition asks of a swamped boat, and how much of that is built in."""

from dataclasses import dataclass, replace
from typing import Literal

from protocols.editions import flotation_constants as printed
from protocols.editions.constants import Constant, Constants, in_clause, name_in, not_known

_LOAD_TERMS = ("load_base_kg", "load_kg_a_person")


@dataclass(frozen=True)
class FlotationRules:
    annex: str  # of the swamped tests. Its clauses and tables are numbered alike in every edition
    elements_annex: str
    load_clause: str
    afloat_clause: str
    waiver_clause: str
    constants: Constants
    # Otherwise only the edition's worksheets are known, and its tables come from the user.
    has_tables: bool = False
    heel_relation: Literal["<", "<="] = "<"  # the worksheets ask for less than the limit
    basic_options: tuple[int, ...] = ()  # these take the load test alone
    basic_in_d_options: tuple[int, ...] = ()  # and so do these, in category D
    one_person_clause: str = ""
    waiver_load_share: float = 0  # of her maximum load: the least that its worksheet 2 asks

    @property
    def one_person_below_m(self) -> float:
        return self.constants.given("one_person_below_m") or 0

    def is_basic(self, option: int, category: str) -> bool:
        in_d = category == "D" and option in self.basic_in_d_options
        return in_d or option in self.basic_options

    def load_names(self, option: int, category: str) -> tuple[str, str]:
        """Of a and b in the load on her bottom, in category C or D."""
        kind = "basic_" * self.is_basic(option, category)
        base, each = (name_in(kind + name, category) for name in _LOAD_TERMS)
        return base, each

    def clause(self, number: str) -> str:
        return f"{self.annex}.{number}"

    def table(self, number: int) -> str:
        return f"Table {self.annex}.{number}"


def from_worksheets(annex: str, elements_annex: str) -> list[Constant]:
    return [
        *printed.of_every_edition(annex),
        printed.pressure_hold(f"Annex {elements_annex}"),
        *not_known(f"{annex}.4", printed.LOAD),
        *not_known(f"Annex {elements_annex}", printed.PRESSURES),
    ]


PART1_2013 = FlotationRules(
    annex="F",
    elements_annex="G",
    load_clause="F.4.1",
    afloat_clause="F.4.3",
    waiver_clause="6.8",
    constants=Constants(
        *printed.of_every_edition("F"),
        printed.pressure_hold("Table G.2"),
        *printed.CONDITION,
        *printed.LOAD_IN_B,
        *printed.LOAD,
        *printed.EXTRA_LOAD,
        *printed.PRESSURES,
    ),
    has_tables=True,
    heel_relation="<=",
)
PART1_2002 = FlotationRules(
    annex="E",
    elements_annex="F",
    load_clause="E.4",
    afloat_clause="E.4.3",
    constants=Constants(*from_worksheets("E", "F")),
    waiver_clause="worksheet 2",
    waiver_load_share=4 / 3,
)
PART3_2002 = FlotationRules(
    annex="B",
    elements_annex="C",
    load_clause="B.4",
    afloat_clause="B.4.3.3",
    waiver_clause="worksheet 2",
    waiver_load_share=0.33,
    basic_options=(6,),
    basic_in_d_options=(8, 9),
    constants=Constants(
        *from_worksheets("B", "C"),
        *(
            replace(each, name=f"basic_{each.name}", label=f"{each.label}, for basic flotation")
            for each in not_known("B.4", printed.LOAD)
        ),
        *in_clause(
            "B.4.2",
            ("one_person_below_m", "The one-person test is for a hull under", 4.8, "m"),
            ("one_person_mass_kg", "The dry mass aboard in the one-person test", None, "kg"),
        ),
    ),
    one_person_clause="B.4.2",
)

"""What each edition asks of a swamped boat, and how much of that is built in."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class FlotationRules:
    annex: str  # of the swamped tests. Its clauses and tables are numbered alike in every edition
    elements_annex: str
    load_clause: str
    afloat_clause: str
    waiver_clause: str
    # Otherwise only the edition's worksheets are known, and its tables come from the user.
    has_tables: bool = False
    heel_relation: Literal["<", "<="] = "<"  # the worksheets ask for less than the limit
    basic_options: tuple[int, ...] = ()  # these take the load test alone
    basic_in_d_options: tuple[int, ...] = ()  # and so do these, in category D
    one_person_below_m: float = 0
    one_person_clause: str = ""

    def is_basic(self, option: int, category: str) -> bool:
        in_d = category == "D" and option in self.basic_in_d_options
        return in_d or option in self.basic_options

    def clause(self, number: str) -> str:
        return f"{self.annex}.{number}"

    def table(self, number: int) -> str:
        return f"Table {self.annex}.{number}"


PART1_2013 = FlotationRules(
    annex="F",
    elements_annex="G",
    load_clause="F.4.1",
    afloat_clause="F.4.3",
    waiver_clause="6.8",
    has_tables=True,
    heel_relation="<=",
)
PART1_2002 = FlotationRules(
    annex="E",
    elements_annex="F",
    load_clause="E.4",
    afloat_clause="E.4.3",
    waiver_clause="worksheet 2",
)
PART3_2002 = FlotationRules(
    annex="B",
    elements_annex="C",
    load_clause="B.4",
    afloat_clause="B.4.3.3",
    waiver_clause="worksheet 2",
    basic_options=(6,),
    basic_in_d_options=(8, 9),
    one_person_below_m=4.8,
    one_person_clause="B.4.2",
)

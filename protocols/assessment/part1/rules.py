"""What differs between the editions, beyond their physical tests."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Rules:
    curves_annex: str
    flotation_clause: str
    manual_annex: str
    # The topics that the second edition added or rewrote. The amendment's text has none of them.
    is_2013: bool


PART1_2013 = Rules(
    curves_annex="Annex E", flotation_clause="6.8", manual_annex="Annex H", is_2013=True
)
PART1_2009 = Rules(
    curves_annex="Annex D", flotation_clause="6.5", manual_annex="Annex G", is_2013=False
)

"""Old names of what is now in protocols.editions.assessment."""

from protocols.editions.assessment import PART1_2009, PART1_2013
from protocols.editions.assessment import AssessmentRules as Rules

__all__ = ["PART1_2009", "PART1_2013", "Rules"]

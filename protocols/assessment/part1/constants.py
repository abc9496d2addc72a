"""How a formula is given the constants of an edition."""

from collections.abc import Callable

from protocols.editions.assessment import PART1_2013

ConstantNamed = Callable[[str], float]  # an assessment passes `Case.constant`
AS_IN_2013: ConstantNamed = PART1_2013.constants.value

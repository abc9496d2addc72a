"""How the unclear sections are read. The manual's page on these rules has the same numbers."""

from protocols.results import Interpretation

PLATE = Interpretation(
    number=90,
    text="Pounds on the plate are rounded down, and persons follow from the unrounded figure. "
    "An inboard's persons come from the lesser capacity, as an outboard's do.",
)
ENGINE = Interpretation(
    number=91,
    text="A power between two rows of Table 183.75 takes the heavier. A diesel gets no allowance "
    "for a short transom. The controls of column 5 may be added to the swamped engine.",
)
DRY_TEST = Interpretation(
    number=92,
    text="The dry stability test is needed when the marked persons capacity is under 550 lb. "
    "Both sides are loaded, unless one is declared the worse. Loading may end at 0.6 of that "
    "capacity, since more could not raise it.",
)
SOAKING = Interpretation(
    number=93,
    text="One soaking of 18 hours, with all the weights aboard, serves for every test after it. "
    "A failure stands whatever the load, the water or the time.",
)
SIDE_LOAD = Interpretation(
    number=94,
    text="The gear weight stays amidships for the port side as for starboard. The test without "
    "persons is without the gear weight too.",
)

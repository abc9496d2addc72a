"""What test weights are made of. Part 1 (Table F.4) and part 3 (Table Amd.1-2) agree."""

from typing import Literal

Metal = Literal["lead", "brass", "steel", "cast-iron", "aluminium"]

# d: dry mass over what it weighs in sea water.
COEFFICIENTS: dict[Metal, float] = {
    "lead": 1.099,
    "brass": 1.138,
    "steel": 1.151,
    "cast-iron": 1.163,
    "aluminium": 1.612,
}

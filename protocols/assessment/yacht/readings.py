"""How the unclear clauses are read. Each number is a row in docs/yacht-rules.md."""

from protocols.results import Interpretation

SCOPE = Interpretation(
    number=80,
    text="The length of 24 m in 3.1.1 confines the wind and rolling criterion alone. The sailing "
    "criteria are asked of a sailing yacht of any length, which is the stricter reading.",
)
LEVER = Interpretation(
    number=81,
    text="A least lever may be reached at any heel from the stated one on, but only before she "
    "floods or her stability vanishes.",
)
MAXIMUM = Interpretation(
    number=82,
    text="The first maximum is the row after which the curve first falls. The alternative's area "
    "ends there, and the areas of 2.1.2 are still required.",
)
PRESSURE = Interpretation(
    number=83,
    text="3.2.4 prints Z − T, but the windage's centre is Z − T/2 above the water. That height is "
    "used, which gives more pressure. Its t/m² are turned into the N/m² that 3.2.3 needs.",
)
AREA_A = Interpretation(
    number=84,
    text="Area a begins at the end of the roll to windward, θR. 3.2.2 prints θ0, which would "
    "leave the roll out and give a smaller area.",
)
ROLL = Interpretation(
    number=85,
    text="k is from Table 5 and s from Table 6, though 3.2.5 cites Tables 3 and 4. The ± in r is "
    "the sign of OG. L in Table 5 is the waterline length. A sharp bilge has k = 0.7, with "
    "keels or without.",
)
SAIL_AREA = Interpretation(
    number=86,
    text="The reserve under sail is in m·rad (printed mrd), and ends where the curve comes down "
    "to the wind's lever if that is before she floods. The deck's immersion is its edge's angle.",
)
FREE_SURFACE = Interpretation(
    number=87,
    text="4.4.1 cites clauses 4.7.2 and 4.7.3, which are not in the text. GM loses the upright "
    "free-surface moment over the mass, and each lever that much times the sine of the heel.",
)

"""The figures of an assessment, by topic. Clauses are those of part 1 of 2013, if it has them."""

from protocols.editions.constants import Constant, by_category

LOADING = (
    Constant(
        "sail_area_coefficient",
        "k in: a sailing boat has sails of k × mass^(2/3) or more",
        "5.2",
        0.07,
    ),
    Constant(
        "small_recess_divisor", "k in: a small recess holds under L_H × B_H × F_M / k", "3.1.6", 40
    ),
)
SUMMED_LOAD = (
    Constant(
        "arrival_liquids_used_share",
        "Share of the tanks' capacity that is used up on arrival",
        "3.4.6",
        0.85,
    ),
    Constant(
        "arrival_provisions_used_share",
        "Share of the provisions that is used up on arrival",
        "3.4.6",
        0.9,
    ),
    Constant("tank_fill_share", "Share of the tanks that is filled at maximum load", "3.4.4", 0.95),
    Constant(
        "least_crew_to_8_m_kg",
        "Crew in the minimum operating condition, up to 8 m",
        "3.4.3 a)",
        75,
        "kg",
    ),
    Constant(
        "least_crew_to_16_m_kg",
        "Crew in the minimum operating condition, up to 16 m",
        "3.4.3 a)",
        150,
        "kg",
    ),
    Constant(
        "least_crew_over_16_m_kg",
        "Crew in the minimum operating condition, over 16 m",
        "3.4.3 a)",
        225,
        "kg",
    ),
)
CROWDING = (
    Constant(
        "person_with_margin_n",
        "Weight of a person, for heel and hidden openings",
        "B.3.2.4, B.5.2 c)",
        961,
        "N",
    ),
    Constant("person_n", "Weight of a person, for obvious openings", "B.5.2 c)", 834, "N"),
    Constant(
        "side_deck_person_n",
        "k in the moment with narrow side decks, k × CL × B_C",
        "B.3.2.4",
        480,
        "N",
    ),
    Constant("crew_inset_m", "k in the crew's lever, B_C / 2 − k", "B.3.2.4", 0.2, "m"),
    Constant("top_weight_share", "k in: top-weight may change by k × B_H × m_LDC", "B.3.4", 0.02),
)
DOWNFLOODING_ANGLE = (
    *by_category(
        "flooding_over_offset_heel_deg",
        "the downflooding angle exceeds the offset-load heel by",
        "6.1.3, Table 3",
        "deg",
        A=25,
        B=15,
        C=5,
        D=0,
    ),
    *by_category(
        "least_flooding_deg",
        "the downflooding angle is over",
        "6.1.3, Table 3",
        "deg",
        A=30,
        B=25,
        C=20,
        D=0,
    ),
    Constant(
        "large_openings_coefficient",
        "k in: openings are large from k × L_H × B_H × F_M, in cm²",
        "6.1.3",
        1.2,
    ),
)
WAVES = (
    Constant(
        "least_windage_share", "k in: the windage area is k × L_H × B_H at least", "6.3.2", 0.55
    ),
    *by_category("base_roll_deg", "k in the roll, k + 20 / V_D", "6.3.2 (4)", "deg", A=25, B=20),
    Constant("roll_volume_coefficient", "k in the roll's second term, k / V_D", "6.3.2 (4)", 20),
    Constant("greatest_heel_deg", "The curve counts up to", "6.3.2, 6.3.3, 6.5.3", 50, "deg"),
    Constant(
        "resistance_heel_deg", "Heel at which resistance to waves is judged", "6.3.3", 30, "deg"
    ),
    *by_category(
        "least_moment_knm", "least righting moment at that heel", "6.3.3 a)", "kN·m", A=25, B=7
    ),
    Constant("least_lever_m", "Least righting lever at that heel", "6.3.3 a)", 0.2, "m"),
    *by_category(
        "early_moment_coefficient",
        "k in the least moment, k / φGZmax",
        "6.3.3 b)",
        "",
        A=750,
        B=210,
    ),
    Constant("early_lever_coefficient", "k in the least lever, k / φGZmax", "6.3.3 b)", 6),
)
RECESS_AREA = (
    *by_category("recess_plan_share", "recesses over L_H × B_H, under", "6.3.1", "", A=0.2, B=0.3),
    *by_category(
        "forward_recess_plan_share", "those of the forward half, under", "6.3.1", "", A=0.1, B=0.15
    ),
)
RECESS_SIZE = (
    Constant(
        "recess_exempt_range_deg", "No limit where stability vanishes beyond", "6.5.1 a)", 90, "deg"
    ),
    Constant(
        "shallow_recess_share",
        "No limit with a depth under this share of the breadth",
        "6.5.1 b)",
        0.03,
    ),
    Constant("bulwark_drainage_percent", "Least drainage of a low bulwark", "6.5.1 c)", 5, "%"),
    Constant(
        "low_bulwark_share", "A bulwark is low under this share of the breadth", "6.5.1 c)", 0.125
    ),
    Constant("drainage_lowest_quarter", "K, for drainage in the lowest quarter", "6.5.1 d)", 0.09),
    Constant("drainage_lowest_half", "K, for drainage in the lowest half", "6.5.1 d)", 0.16),
    Constant("drainage_full_depth", "K, for drainage of the full depth", "6.5.1 d)", 0.3),
    *by_category(
        "recess_loss_coefficient",
        "k in the loss of GM allowed, k × F_R / L_H",
        "6.5.2.1",
        "",
        A=250,
        B=550,
        C=1200,
    ),
    Constant(
        "recess_gm_coefficient",
        "k in the loss of GM, k × SMA_RECESS / (m_LA × GM)",
        "6.5.2.2 (6)",
        102_500,
    ),
    Constant(
        "recess_waterplane_coefficient",
        "k in the loss of GM, k × SMA_RECESS / SMA_WP",
        "6.5.2.3 (7)",
        220,
    ),
    Constant(
        "recess_outline_coefficient",
        "k in the loss of GM, k × (l b³ / (L_H B_H³))^n",
        "6.5.2.4 (8)",
        240,
    ),
    Constant(
        "recess_outline_exponent",
        "n in the loss of GM, k × (l b³ / (L_H B_H³))^n",
        "6.5.2.4 (8)",
        0.7,
    ),
    Constant(
        "recess_fill_percent",
        "a in the fill of a swamped recess, a − b × F / L_H",
        "6.5.3 (9)",
        60,
        "%",
    ),
    Constant(
        "recess_fill_coefficient",
        "b in the fill of a swamped recess, a − b × F / L_H",
        "6.5.3 (9)",
        240,
    ),
    *by_category(
        "residual_moment_coefficient",
        "k in the residual moment, k × m_LA",
        "6.5.3 d)",
        "",
        A=2.0,
        B=1.0,
        C=0.5,
    ),
)
BOAT_TYPES = (
    Constant(
        "multihull_height_ratio",
        "A large multihull could invert with h_C / B_H over",
        "6.6.3 (10)",
        0.572,
    ),
    Constant(
        "multihull_size_m",
        "A multihull is large with a cube root of V_D over",
        "6.6.3 (10)",
        2.6,
        "m",
    ),
    Constant(
        "multihull_height_coefficient",
        "k in: a small one could, over k × V_D^(1/3)",
        "6.6.3 (11)",
        0.22,
    ),
    Constant(
        "sail_moment_coefficient", "k in the moment under sail, k × A × h × v²", "6.7.2 (12)", 0.53
    ),
    *by_category("sail_wind_m_s", "wind under sail", "6.7.2", "m/s", A=18, B=14),
    Constant(
        "sail_moment_share",
        "Share of the greatest righting moment that sails may take",
        "6.7.2",
        0.5,
    ),
)
MASS_PROPERTIES = (
    Constant(
        "similar_boat_change_percent",
        "A similar boat's mass serves with a change under",
        "E.2.1 c)",
        10,
        "%",
    ),
    Constant(
        "vcg_margin_share", "k in the margin on a calculated VCG, k × (F_M + T_C)", "E.2.2 c)", 0.05
    ),
    Constant("greatest_inclined_gm_m", "Inclining afloat serves up to a GM of", "E.2.2 a)", 5, "m"),
    Constant("least_calculated_gm_m", "A calculated VCG serves from a GM of", "E.2.2 c)", 1.5, "m"),
    Constant(
        "wide_tank_share",
        "Free surface counts with a tank over this share of the beam",
        "E.2.4",
        0.35,
    ),
)
SMALL_BOATS = (
    Constant(
        "capsize_option_power_kw", "Greatest engine power for option 3", "worksheet 2", 3, "kW"
    ),
    Constant(
        "basic_flotation_kg_m3", "Basic flotation: mass over volume, under", "D.2.3", 930, "kg/m³"
    ),
)

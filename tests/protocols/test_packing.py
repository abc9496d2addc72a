from protocols import packing
from tests.boats import boat
from tests.swamped import KEYS, OUTBOARD


def test_one_lot_of_dry_weights_serves_every_dry_test_and_sand_will_do():
    dry, *gear = packing.packing_list(boat())
    assert dry.startswith(f"{6 * 98} kg")  # B.3.3.3 e)
    assert "Sandbags" in dry
    assert len(gear) == len(set(gear))
    assert "flotation" not in packing.tests_needed(boat())


def test_the_flotation_test_needs_metal():
    _, swamped, *_ = packing.packing_list(boat(OUTBOARD, **KEYS))
    assert "kg of steel for the flotation test. Sand will not do" in swamped

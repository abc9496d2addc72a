"""The tables that any test gets, from its sheet's columns alone."""

from pydantic import create_model

from daq.report.steps import step_tables
from protocols.model import Model


class Shift(Model):
    mass_kg: float
    heel_deg: float | None = None
    heel_uncertainty_deg: float | None = None
    pendulum_m: float | None = None
    typed: str = ""
    note: str = ""


def test_units_uncertainty_typed_values_and_notes():
    step = Shift(mass_kg=50, heel_deg=-1.234, heel_uncertainty_deg=0.1, typed="mass_kg", note="Wet")
    table, _, remarks = step_tables([(1, step)])
    assert table.headers == ["Step", "Mass, kg", "Heel, deg"]
    assert table.rows == [["1", "50.0*", "−1.23\N{NBSP}±0.10"]]
    assert remarks.items == ["Step 1, note: Wet"]


def test_a_wide_table_is_turned_and_loses_nothing():
    keys = [f"depth{n}_m" for n in range(12)]
    wide = create_model("Wide", __base__=Model, **dict.fromkeys(keys, (float, ...)))
    first, second = step_tables([(n, wide(**dict.fromkeys(keys, n))) for n in range(1, 9)])
    assert len(first.rows) == 12
    assert second.headers == ["", "Step 7", "Step 8"]
    assert second.rows[-1] == ["Depth11, m", "7.000", "8.000"]

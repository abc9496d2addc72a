"""One curve, in the layouts that design software exports."""

from math import radians, sin

import pytest
from pytest import approx

from daq.inputs.curves import read_curve
from protocols.errors import InputError

MASS_KG, KG_M = 9000, 1.2
HEELS = range(0, 100, 10)


def gz_m(heel):
    return 0.5 * sin(radians(2 * heel))


def down(headings, *columns, heels=HEELS, between=","):
    rows = (between.join(f"{v:.4f}" for v in (h, *(c(h) for c in columns))) for h in heels)
    return "\n".join([headings, *rows])


def across(*lines, heels=range(-30, 100, 10)):
    lines = (("Heel to Starboard deg", float), *lines)
    return "\n".join("\t".join([name, *(f"{f(h):.4f}" for h in heels)]) for name, f in lines)


def kn_m(heel):
    return gz_m(heel) + KG_M * sin(radians(heel))


LAYOUTS = {
    "extra columns": down(
        "Heel(deg),Trim(deg),Righting Arm (m),Area under GZ (m.deg)", abs, gz_m, abs
    ),
    "units below": down("Heeling angle;GZ\n(Degr.);(m)", gz_m, between=";").replace(".", ","),
    "title and footer": "Hull 7\n\n" + down("Heel (°),GZ [m]", gz_m) + "\nMax GZ,0.5",
    "feet": down("Heel (deg),GZ (ft)", lambda heel: gz_m(heel) / 0.3048),
    "inches": down("Heel,Righting arm (in)", lambda heel: gz_m(heel) / 0.0254),
    "newton metres": down("Heel,Righting moment (Nm)", lambda h: gz_m(h) * MASS_KG * 9.806),
    "tonne metres": down("Heel,RM (t.m)", lambda heel: gz_m(heel) * 9),
    "foot pounds": down("Heel,RM (ft-lbs)", lambda heel: gz_m(heel) * MASS_KG / 0.138255),
    "own displacement": down(
        "Heel,RM (kN·m),Displacement (t)", lambda heel: gz_m(heel) * 49.03, lambda _: 5
    ),
    "KN": down("Heel (deg),KN (m)", kn_m),
    "KN beside GZ": down("Heel (deg),KN (m),GZ (m)", lambda heel: 2 * kn_m(heel), gz_m),
    "across": across(("GZ m", gz_m), ("Displacement t", lambda _: 9), ("Draft m", lambda _: 1)),
    "across, under a title": "Loadcase 1\n" + across(("GZ m", gz_m)),
    "positive both ways": across(("GZ m", lambda heel: abs(gz_m(heel)))),
    "to port": down("heel_deg,gz_m", gz_m, heels=range(0, -100, -10)),
    "backwards": down("heel_deg,gz_m", gz_m, heels=range(90, -10, -10)),
    "uneven": down("heel_deg,gz_m", gz_m, heels=(0, 2, 5, 10, 20, 30, 40, 60, 90, 120, 150, 180)),
    "a millimetre low": down("heel_deg,gz_m", lambda heel: gz_m(heel) or -0.001),
    "a millimetre high": down("heel_deg,gz_m", lambda heel: gz_m(heel) + 0.001),
}


def read(tmp_path, text, **known):
    (tmp_path / "gz.txt").write_text(text, encoding="utf-8")
    return read_curve(tmp_path / "gz.txt", 4, **known)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_same_curve(tmp_path, layout):
    curve = read(tmp_path, LAYOUTS[layout], mass_kg=MASS_KG, vcg_m=KG_M)
    assert [curve.at(heel) for heel in (-20, 0, 30)] == approx([-0.3214, 0, 0.4330], abs=2e-4)
    assert curve.weaker_other_side() is None


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (LAYOUTS["KN"], "Give KG"),
        ("\tKN sin(Psi)\n0.0°\t0.000\n10.0°\t0.403\n", "Give KG"),
        (LAYOUTS["newton metres"], "need her mass"),
        (down("Heel,Righting moment", gz_m), "needs its unit"),
        (down("Heel,GZ (m),GZ (ft)", gz_m, gz_m), "two columns"),
        (down("Heel,GZ (m),GZ corrected (m)", gz_m, gz_m), "may matter"),
        (down("Heel,GZ (m),Displacement (kg)", gz_m, lambda h: 900 + h), "more than one loading"),
    ],
)
def test_what_cannot_be_turned_into_levers_is_refused(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        read(tmp_path, text)

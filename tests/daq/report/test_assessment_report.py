"""The assessment in a report."""

from daq.report.document import document
from daq.report.dossier import Dossier
from daq.report.writing import typeset
from protocols.assessment.model import Assessment, Attempt, Plot, Section
from protocols.curves import Point
from protocols.results import Check, Finding
from tests.boats import boat
from tests.pdf import pages_of


def attempt(category, heel_deg, limit_deg):
    check = Check.compare("Wind heel", "6.4.3", heel_deg, "<", limit_deg, "deg")
    words = "Give the windage area." if heel_deg is None else f"Too much heel for {category}."
    righting = tuple(Point(deg, deg * (80 - deg) / 4000) for deg in range(0, 90, 10))
    plot = Plot(title="Levers in wind", righting=righting, marks_deg={"downflooding": 42})
    section = Section.from_findings(
        "wind", "Heel due to wind", "6.4", [Finding(check, words)], plots=[plot]
    )
    return Attempt(category=category, option=6, sections=(section,))


def test_a_boat_that_meets_only_a_lower_category(tmp_path):
    assessment = Assessment(
        boat="Tern 6.4",
        standard="ISO 12217-1:2013",
        declared_category="C",
        declared_option=6,
        declared_crew_limit=6,
        attempts=(attempt("B", None, 8), attempt("C", 12, 10), attempt("D", 7, 10)),
        cautions=("Known from a secondary source.",),
    )
    path = tmp_path / "a.pdf"
    path.write_bytes(typeset(document(Dossier(boat(), [], [], [], assessment))))
    first, sought, met, *rest = pages_of(path)
    for words in (
        "FAIL for category C; category D is met by option 6, crew limit 6",
        "Too much heel for C.",
        "A – No option is open to this boat. FAIL",
        "0 of 1 met, 1 incomplete INCOMPLETE",
        "Known from a secondary source.",
    ):
        assert words in first
    assert "< 10.00° 12.00° – −2.00° FAIL" in sought
    assert "Downflooding, 42.0°" in sought
    assert "< 10.00° 7.00° – +3.00° PASS" in met
    assert "Give the windage area." in " ".join([met, *rest])

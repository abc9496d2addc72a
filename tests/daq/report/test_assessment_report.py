"""The assessment in a report."""

from hashlib import sha256

from daq.report import write_report
from daq.report.document import document
from daq.report.dossier import Dossier
from daq.report.writing import typeset
from protocols.assessment.model import Assessment, Attempt, Plot, Section
from protocols.curves import Point
from protocols.results import Check, Finding
from tests.boats import boat, boat_toml
from tests.pdf import pages_of
from tests.recorded import passed, saved


def attempt(category, heel_deg, limit_deg):
    check = Check.compare("Wind heel", "6.4.3", heel_deg, "<", limit_deg, "deg")
    words = "Give the windage area." if heel_deg is None else f"Too much heel for {category}."
    righting = tuple(Point(deg, deg * (80 - deg) / 4000) for deg in range(0, 90, 10))
    plot = Plot(
        title="Levers in wind",
        righting=righting,
        caption="At 1450 kg.",
        marks_deg={"downflooding": 42},
        measured={"measured to port": righting[1:3]},
    )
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
    assert "As designed Downflooding, 42.0° Measured to port" in sought
    assert "Levers in wind. At 1450 kg." in sought
    assert "< 10.00° 7.00° – +3.00° PASS" in met
    assert "Give the windage area." in " ".join([met, *rest])


def test_a_bare_boat_file_is_a_to_do_list(tmp_path):
    (tmp_path / "boat.toml").write_text(boat_toml())
    pages = pages_of(write_report(tmp_path / "boat.toml"))
    assert "INCOMPLETE for category C" in pages[0]
    assert "there is no crew limit" in pages[0]
    assert "Missing" in pages[1]
    assert " ".join(pages[1:]).count("Confirm that fittings under water have their seacocks") == 1


def test_a_recording_beside_the_boat_is_assessed_and_printed(tmp_path):
    operator = passed()
    (tmp_path / "boat.toml").write_text(operator.setup.boat_toml)
    path = saved(operator, tmp_path / "tern.heelrig")
    pages = pages_of(write_report(tmp_path / "boat.toml", None, [path]))
    assert "INCOMPLETE for category C" in pages[0]
    assert "Offset-load test Recording tern.heelrig 8 of 8 PASS" in pages[0]
    assert "Steps for stability" in " ".join(pages)
    assert sha256((tmp_path / "boat.toml").read_bytes()).hexdigest() in pages[-1]

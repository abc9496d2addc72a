"""The order of a report."""

from collections.abc import Iterator

from daq.report import assessment, closing, equipment, rulebook
from daq.report.blocks import Block, Document, Heading, Together
from daq.report.chapters import chapter
from daq.report.conduct import conduct
from daq.report.dossier import Dossier
from daq.report.front import front_page
from daq.report.photos import Album


def document(dossier: Dossier, album: Album | None = None) -> Document:
    stamps = {
        "SIMULATED": dossier.simulated,
        "NOT FINISHED": not dossier.finished,
        "ALTERED RECORDING": dossier.altered,
        "CORRECTED BOAT FILE": any(each.tests.boat_changes for each in dossier.recordings),
    }
    footer = "heelrig test record"
    if len(dossier.recordings) == 1:
        footer = f"Digest {dossier.recordings[0].recording.digest}"
    return Document(
        title=f"Stability and buoyancy {'assessment' if dossier.assessment else 'test'} record",
        boat=dossier.boat.name,
        standard=dossier.standard,
        stamps=[stamp for stamp, applies in stamps.items() if applies],
        simulated=dossier.simulated,
        footer=footer,
        blocks=list(_blocks(dossier, album or Album(dossier))),
    )


def _blocks(dossier: Dossier, album: Album) -> Iterator[Block]:
    yield from front_page(dossier)
    if dossier.assessment:
        yield from assessment.chapters(dossier.assessment)
    for test in dossier.tests:
        yield from chapter(test, album)
    yield from album.others()
    for recorded in dossier.recordings:
        which = f": {recorded.name}" if len(dossier.recordings) > 1 else ""
        yield Heading(f"Conditions and instruments{which}", level=1)
        yield from equipment.conditions(recorded)
        yield from equipment.instruments(recorded)
        yield Heading(f"Conduct of the tests{which}", level=1)
        yield from conduct(recorded)
    if any(test.recorded is None for test in dossier.tests):
        heading = Heading("Conditions and instruments of the typed sheets", level=1)
        yield Together([heading, *equipment.blank_conditions()])
    yield from rulebook.chapter(dossier)
    yield from closing.declarations(dossier.boat)
    yield from closing.signs_and_manual(dossier)
    yield Together(list(closing.signing(dossier)))  # a signature is on the page of its digest

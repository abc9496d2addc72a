"""The last chapters: signs and manual, what the user declared, digests and signatures."""

from collections.abc import Iterator
from datetime import UTC, datetime
from importlib.metadata import version
from typing import Any

from daq.report.assessment import in_full
from daq.report.blocks import Block, Bullets, Cell, Facts, Heading, Signatures, Table, Text
from daq.report.capacity_plate import ON_PAGE_ONE
from daq.report.dossier import Dossier, Recorded
from daq.report.words import amount, label_and_unit, stated, when
from protocols.assessment.part1.offset_load import SIGN_PARTS, SIGN_SIZES
from protocols.boat.boat import Boat
from protocols.boat.us import UsBoat
from protocols.dock_figures import figures_by_test

_EDITION_WITH_ANNEX_H = "ISO 12217-1:2013"


def signs_called_for(dossier: Dossier) -> list[str]:
    results = [test.result for test in dossier.tests]
    if dossier.assessment:
        results += [each for attempt in in_full(dossier.assessment) for each in attempt.sections]
    return list(dict.fromkeys(sign for result in results for sign in result.signs))


def signs_and_manual(dossier: Dossier) -> Iterator[Block]:
    boat = dossier.boat
    if isinstance(boat, UsBoat):  # her plate is on page one
        return
    yield Heading("Safety signs and owner's manual", level=1)
    signs = signs_called_for(dossier)
    is_open = dossier.assessment and dossier.assessment.verdict == "incomplete"
    none = "The results so far" if is_open else "These results"
    yield Bullets(signs) if signs else Text(f"{none} call for no safety sign.")
    later = boat.later_edition if dossier.standard == boat.standard else None
    if (later.nearest.name if later else dossier.standard) != _EDITION_WITH_ANNEX_H:
        return
    entries = [
        "The masses that the assessment assumes (H.1): light craft, "
        f"{amount(boat.light_craft_mass_kg, 'kg')}; and, from the builder, the empty craft, the "
        "maximum load with its liquids, and the heaviest outboard.",
        "Any openings that are marked to be kept shut when under way (H.2 b).",
    ]
    limits = {a.max_persons for a in boat.crew_areas if a.max_persons is not None}
    limits = {persons for persons in limits if persons < boat.crew_limit}
    if 0 in limits:
        entries.append("The areas that are closed to people, with their sign (H.2 d, Figure B.1).")
    if limits - {0}:
        entries.append("The areas with a limit on persons, with their sign (H.2 e, Figure B.2).")
    if limits:
        entries.append("A warning that the boat may capsize if these limits are ignored (H.2 c).")
        yield Text(
            "Signs go at every way into such an area. With a diagram at each helm (Figure B.3), "
            "they are needed only at those that cannot be seen from every helm (B.3.1.7)."
        )
        yield _sign_sizes()
    yield Heading(
        "The owner's manual must also state" if signs else "The owner's manual must state"
    )
    yield Bullets(entries)


def _sign_sizes() -> Table:
    *bounds_m, _ = SIGN_SIZES
    distances = [*(f"up to {bound_m:g}" for bound_m in bounds_m), f"over {bounds_m[-1]:g}"]
    by_part = zip(SIGN_PARTS, *SIGN_SIZES.values(), strict=True)
    rows = [[f"Least height of {part}, mm", *map(stated, sizes)] for part, *sizes in by_part]
    caption = (
        "Sizes from Table B.1. Lettering is black sans serif on white, and it must take a tool to "
        "remove a sign (B.3.1.8)."
    )
    return Table(("Read from, m", *distances), "wrrrrr", rows, caption)


def declarations(boat: Boat) -> Iterator[Block]:
    yield Heading("Declared by the user", level=1)
    yield Heading("Limits supplied by the user")
    if boat.supplied:
        figures = {f.name: f for group in figures_by_test(boat).values() for f in group}
        rows = []
        for name, supplied in boat.supplied.items():
            figure = figures.get(name)
            label, unit = (figure.label, figure.unit) if figure else label_and_unit(name)
            clause = figure.clause if figure else "–"
            rows.append((label, amount(supplied.value, unit), clause, supplied.source))
        yield Table(("Limit", "Value", "Clause", "Source, as stated"), "wrlw", rows)
    else:
        yield Text("None.")

    on_page_one = {"name", "standard", "category", "option", "decking", "crew_limit", "supplied"}
    on_page_one |= {"hull_length_m", "hull_beam_m", "light_craft_mass_kg", "loaded_mass_kg"}
    elsewhere = on_page_one | ON_PAGE_ONE | {"rulebook_copy", "assessor"}
    others = boat.model_dump(exclude_unset=True, exclude=elsewhere)
    if others:
        yield Heading("The rest of the boat file")
        yield Facts(list(_table_rows("General", others, top=True)))


def _table_rows(
    title: str, table: dict[str, Any], *, top: bool = False
) -> Iterator[tuple[str, str]]:
    """A row for a table's own keys, then one for each table within it."""
    own: list[str] = []
    inner: list[tuple[str, str]] = []
    for key, value in table.items():
        label, unit = label_and_unit(key)
        name = label if top else f"{title}: {label}"
        if isinstance(value, dict):
            inner += _table_rows(name, value)
        elif isinstance(value, list | tuple) and value and isinstance(value[0], dict):
            for number, each in enumerate(value, start=1):
                inner += _table_rows(f"{name}, {number}", each)
        else:
            own.append(f"{label}: {stated(value, unit)}")
    if own:
        yield title, " · ".join(own)
    yield from inner


def signing(dossier: Dossier) -> Iterator[Block]:
    yield Heading("Sources and signatures", level=1)
    pairs = [pair for recorded in dossier.recordings for pair in _provenance(recorded)]
    for name, digest in dossier.typed_files:
        pairs.append((f"{name}, SHA-256", Text(digest, "code")))
    written = when(datetime.now(UTC).isoformat())
    yield Facts([*pairs, ("This record", f"Written by heelrig {version('heelrig')}, {written}")])
    if dossier.recordings:
        yield Text(
            "If 'heelrig verify' finds a recording whole and prints this digest, it holds the data "
            "that this record was written from. The digest does not show who made the recording, "
            "that the sensors were true, or that no other test was run.",
            "quiet",
        )
    yield Heading("Signatures")
    occasions = [each.occasion for each in dossier.recordings if each.occasion]

    def names(role: str) -> str:
        return ", ".join(dict.fromkeys(filter(None, (each.text(role) for each in occasions))))

    yield Signatures(
        [("Operator", names("operator")), ("Surveyor", names("surveyor")), ("For the builder", "")]
    )


def _provenance(recorded: Recorded) -> Iterator[tuple[str, Cell]]:
    versions = ", ".join(dict.fromkeys(setup.product_version for _, setup in recorded.starts))
    yield "Recording", f"{recorded.name}, made with heelrig {versions}"
    label = "Final digest" if recorded.journal.finished else "Digest so far, not final"
    yield label, Text(recorded.recording.digest, "code")
    whole = "Whole: checked when this record was written"
    fault = Text(f"Does not verify: {recorded.broken}", "fail")
    yield "Hash chain", fault if recorded.broken else whole

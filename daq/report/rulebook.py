"""Under an edition whose text we lack: whose copy the result rests on, and how that differs."""

from collections.abc import Iterator

from daq.report.blocks import Banner, Block, Cell, Facts, Heading, Table, Text, listed
from daq.report.dossier import Dossier
from daq.report.words import sentence
from protocols.assessment.rulebook import provisions_of_attempt
from protocols.rulebook.by_test import provisions_of
from protocols.rulebook.provision import distinct
from protocols.rulebook.standing import Standing, figure_in_words

TITLE = "The rulebook"


def _standing(dossier: Dossier) -> Standing | None:
    boat, assessed = dossier.boat, dossier.assessment
    if boat.later_edition is None or (assessed and assessed.declared_category is None):
        return None
    used = [p for test in dossier.tests for p in provisions_of(test.boat, test.procedure.name)]
    for category in {assessed.declared_category, assessed.category} if assessed else ():
        if assessed and (attempt := assessed.deciding(category)):
            used += provisions_of_attempt(boat, attempt)
    return Standing(boat, distinct(used))


def beside_the_verdict(dossier: Dossier) -> Iterator[Banner]:
    if (standing := _standing(dossier)) is None:
        return
    counts = {
        "Figures that differ from our text": len(standing.differences),
        "Rules left to the assessor": len(standing.for_the_assessor),
        "Rules not yet looked up": len(standing.to_look_up),
    }
    tally = " ".join(f"{words}: {count or 'none'}." for words, count in counts.items())
    lines = [dossier.boat.edition.caution, f'{tally} See "{TITLE}".']
    if standing.to_look_up:
        yield Banner("incomplete", f"Not confirmed for {dossier.boat.standard}", lines)
    else:
        yield Banner("plain", "Rests on the user's copy of the standard", lines)


def chapter(dossier: Dossier) -> Iterator[Block]:
    if (standing := _standing(dossier)) is None:
        return
    boat, rulebook = dossier.boat, dossier.boat.rulebook_copy
    assert boat.later_edition is not None
    yield Heading(TITLE, level=1, new_page=True)
    yield Facts(
        [
            ("Edition", rulebook.standard if rulebook else boat.standard),
            ("Copy that was read", rulebook.whose_copy if rulebook else "None"),
            ("Our nearest text", boat.later_edition.nearest.name),
        ]
    )
    yield Text(
        "The authors of heelrig have not seen this edition. All that is said of it here is the "
        "user's reading. Clause numbers, and the interpretations, are those of our text.",
        "quiet",
    )
    yield Heading("Differences from our text")
    yield from _differences(standing)
    yield from _for_the_assessor(standing)
    yield from listed("Still to be looked up", (sentence(p.heading) for p in standing.to_look_up))
    unsettled = {*standing.to_look_up, *(provision for provision, _ in standing.for_the_assessor)}
    rows = [
        (sentence(provision.title), provision.clause, provision.in_words(boat.edition.constants))
        for provision in standing.provisions
        if provision not in unsettled
    ]
    if rows:
        yield Heading("Rules confirmed from that copy, with its figures")
        yield Table(("Rule", "Clause", "As confirmed"), "wlW", rows)


def _differences(standing: Standing) -> Iterator[Block]:
    """All that the rulebook has, whether or not this boat uses them."""
    rulebook = standing.boat.rulebook_copy
    if rulebook is None or not (rulebook.differences or rulebook.differs):
        yield Text("None has been stated.")
        return
    figures = [
        (
            ours.label,
            ours.clause,
            figure_in_words(ours.value, ours.unit),
            Text(figure_in_words(theirs, ours.unit), "strong"),
            "yes" if (ours, theirs) in standing.differences else "no",
        )
        for ours, theirs in rulebook.differences
    ]
    if figures:
        yield Table(("Figure", "Clause", "Our text", "The copy", "Used here"), "wlrrl", figures)
    used = {provision.name: provision for provision in standing.provisions}
    our_figures = rulebook.later.nearest.constants
    rules = [
        (
            other.clause,
            used[name].in_words(our_figures) if name in used else "Not used here.",
            other.says,
        )
        for name, other in rulebook.differs.items()
    ]
    if rules:
        yield Table(("Clause", "Our text", "The copy, in the user's words"), "lww", rules)


def _for_the_assessor(standing: Standing) -> Iterator[Block]:
    rows: list[tuple[Cell, ...]] = []
    for provision, rule in standing.for_the_assessor:
        declared = Text("NOT DECLARED", "incomplete")
        if word := standing.word_on(provision, rule):
            declared = Text("MET", "pass") if word.met else Text("NOT MET", "fail")
        rows.append((provision.clause, rule, word.by if word else "–", declared))
    if rows:
        yield Heading("For the assessor to declare")
        caption = "heelrig has not worked these out. They rest on the assessor's word."
        yield Table(("Clause", "Rule", "By, and on what evidence", ""), "lWwl", rows, caption)

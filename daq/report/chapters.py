"""A chapter for each test. Any procedure gets one; a few lay out their own measurements."""

from collections.abc import Callable, Iterator

from daq.report import flotation, offset_load
from daq.report.answers import answers_table
from daq.report.blocks import Banner, Block, Heading, Text, listed
from daq.report.charts import chart
from daq.report.checks import checks_table, figures_table, interpretations_table
from daq.report.dossier import Performed
from daq.report.photos import Album
from daq.report.steps import step_tables
from daq.report.traces import whole_test_trace

_OWN_MEASUREMENTS: dict[str, Callable[[Performed], Iterator[Block]]] = {
    "offset-load": offset_load.measurements,
    "flotation": flotation.measurements,
}


def chapter(test: Performed, album: Album) -> Iterator[Block]:
    result = test.result
    yield Heading(result.title, level=1, new_page=True)
    yield Banner(result.verdict, result.headline, [f"{result.summary} [{result.clause}]"])
    boat = test.boat
    source = test.source if test.recorded else f"the sheet {test.source}, with no sensor data"
    yield Text(f"From {source}. Scored for {boat.basis}, and a crew of {boat.crew_limit}.", "quiet")
    if result.checks:
        yield Heading("Checks")
        yield checks_table(result.checks)
    queried = {query.in_words for query in result.queries}
    yield from listed("Open queries", (query.text for query in result.open_queries))
    yield from listed("Missing", (line for line in result.missing if line not in queried))
    yield from listed("Waivers claimed", result.waivers)
    yield from listed("Deviations from the procedure", result.deviations)
    yield from listed("Remarks", result.notes)
    # With no value, a remark is a hint for the dock. The result says what is really missing.
    figures = [f for f in test.procedure.figures(test.boat) if f.value is not None or not f.remark]
    if figures:
        yield Heading("Limits and test masses")
        yield figures_table(figures)
    yield from _OWN_MEASUREMENTS.get(test.procedure.name, _measurements)(test)
    yield from album.of_test(test.source, test.procedure.name)
    yield from _preparation(test)
    if result.interpretations:
        yield Heading("Interpretations that had a part")
        yield interpretations_table(result.interpretations)


def _measurements(test: Performed) -> Iterator[Block]:
    yield Heading("Steps")
    yield from step_tables(list(enumerate(test.steps, start=1)))
    if test.situation and (plot := test.procedure.display(test.situation).plot):
        yield from chart(plot, f"{test.result.title}: the steps that stand.")
    yield from whole_test_trace(test)


def _preparation(test: Performed) -> Iterator[Block]:
    if test.recorded is None or test.situation is None:
        return
    if answers := [answer for answer in test.situation.answers() if answer.kind == "setup"]:
        yield Heading("Preparation, as the operator confirmed it")
        yield answers_table(test.recorded, answers)

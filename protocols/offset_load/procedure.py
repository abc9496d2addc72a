"""The offset-load test, as the procedure mechanism sees it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from protocols.boat.boat import Boat
from protocols.downflooding.places import places
from protocols.downflooding.step import openings_of
from protocols.figures import Figure
from protocols.model import Model
from protocols.offset_load import display, guide, scoring, worksheet
from protocols.offset_load.limits import dock_figures, limits_for
from protocols.offset_load.progress import Progress
from protocols.offset_load.queries import lower_when_upright, openings_beside
from protocols.offset_load.step import Step, check_step
from protocols.procedure.display import Display
from protocols.procedure.procedure import Procedure, Situation
from protocols.queries import Query


class OffsetLoad(Procedure[Step]):
    name = scoring.NAME
    title = scoring.TITLE
    step_type = Step
    rare_columns = ("freeboard_forward_m", "freeboard_aft_m")

    next_prompt = staticmethod(guide.next_prompt)
    check_step = staticmethod(check_step)
    score = staticmethod(scoring.score)

    def applies(self, boat: Boat) -> bool:
        edition = boat.edition
        return edition.offset_load is not None and edition.options[boat.option].needs_offset_load

    def figures(self, boat: Boat) -> list[Figure]:
        return dock_figures(limits_for(boat))

    def queries_beside(
        self, boat: Boat, steps: Sequence[Step], others: Mapping[str, Sequence[Any]]
    ) -> Iterable[Query]:
        heights = others.get("downflooding", ())
        openings, points = openings_of(boat, heights), list(places(boat, heights))
        return [*openings_beside(boat, steps, openings), *lower_when_upright(boat, steps, points)]

    def steps(self, situation: Situation) -> list[Step]:
        return Progress(situation).steps

    @property
    def row_type(self) -> type[Model]:
        return worksheet.Row

    def step_from_row(self, boat: Boat, row: Model, earlier: Sequence[Step]) -> Step:
        assert isinstance(row, worksheet.Row)
        return worksheet.step_from_row(limits_for(boat), row, earlier)

    def blank_rows(self, boat: Boat) -> list[dict[str, str]]:
        return worksheet.blank_rows(limits_for(boat))

    def display(self, situation: Situation) -> Display:
        return display.display(Progress(situation))

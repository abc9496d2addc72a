"""The F6 menu: correcting, voiding, amending the boat, answering queries, notes and stopping."""

from collections.abc import Callable
from functools import partial

from daq.messages import Command, CommandKind, SavedAnswer, SavedFigure, State
from protocols.results import Query
from tui.screens.dialogs import Dialog, Explanation, Menu, Option, Question

NOTHING_TO_CORRECT = "There is no step to correct or void yet."


def open_queries(state: State) -> list[Query]:
    return [query for result in state.results for query in result.open_queries]


class Menus:
    def __init__(
        self, state: State, show: Callable[[Dialog], None], send: Callable[[Command], None]
    ) -> None:
        self._state, self._show, self._send = state, show, send

    def more(self) -> None:
        note = partial(self.ask, "Add a note", "What should the record say?", self._command("note"))
        why_stop = "Why does the test stop here? It is scored on the steps so far."
        stop = partial(self.ask, "Stop this test early", why_stop, self._command("stop"))
        options: list[Option] = [
            ("Correct or void a step", self._steps),
            ("Add a note", note),
            ("Stop this test early", stop),
            ("Amend the boat", self._boat),
        ]
        if open_queries(self._state):
            options.append(("Answer a query", self._queries))
        self._show(Menu("More", options))

    def ask(self, title: str, question: str, command: Command) -> None:
        """For the words that go with a command."""

        def send_with(text: str) -> None:
            self._send(command.model_copy(update={"text": text}))

        self._show(Question(title, question, send_with))

    def go_back(self) -> None:
        """A step is asked about first: it may be hours of work, and Esc is pressed from habit."""
        back = partial(self._send, self._command("back"))
        if not self._state.back_undoes:
            back()
            return
        answer = max(self._state.correctable, key=lambda each: each.seq, default=None)
        options: list[Option] = [("Take it back, and measure it again", back)]
        options += self._figure_options(answer) if answer else []
        self._show(Menu("Back to the last step", options, lead=self._state.back_undoes))

    def explain(self, query: Query) -> None:
        if not query.explainable:
            ending = "No reason can make both figures true. Correct one, or amend the boat."
            self._show(Explanation("A query", (query.text, ending)))
            return
        question = f"{query.text} If both figures are right, say why. Esc leaves the query open."
        self.ask("A query", question, self._command("explain", query=query.text))

    def take_in_boat_file(self) -> None:
        self._send(self._command("amend"))

    def _command(self, kind: CommandKind, **arguments: object) -> Command:
        return Command.model_validate(
            {"kind": kind, "prompt_id": self._state.prompt_id, **arguments}
        )

    def _steps(self) -> None:
        answers = self._state.correctable or self._state.voidable
        newest_first = sorted(answers, key=lambda answer: answer.seq, reverse=True)
        options = [(answer.summary, partial(self._step, answer)) for answer in newest_first]
        if options:
            self._show(Menu("Which step? Newest first", options))
        else:
            self._show(Explanation("Correct or void a step", (NOTHING_TO_CORRECT,)))

    def _step(self, answer: SavedAnswer) -> None:
        command = self._command("void", seq=answer.seq)
        void = partial(self.ask, "Void a step", f"{answer.summary}. Why is it void?", command)
        options = self._figure_options(answer)
        if not options:
            void()
            return
        if answer.can_void:
            options.append(("Void all of it", void))
        self._show(Menu("Correct which figure?", options, lead=answer.summary))

    def _figure_options(self, answer: SavedAnswer) -> list[Option]:
        command = self._command("correct", seq=answer.seq)
        return [self._figure_option("Correct", figure, command) for figure in answer.figures]

    def _boat(self) -> None:
        command = self._command("amend")
        options: list[Option] = [
            ("Take in the boat file as it is now (save your edits first)", self.take_in_boat_file),
            *(self._figure_option("Amend", each, command) for each in self._state.boat_figures),
        ]
        lead = "The boat file is changed too, and the record keeps the old figure."
        self._show(Menu("Amend the boat", options, lead=lead))

    def _figure_option(self, verb: str, figure: SavedFigure, command: Command) -> Option:
        def send_with(text: str) -> None:
            self._send(command.model_copy(update={"values": {figure.name: text}}))

        def ask() -> None:
            question = f"{figure.label} is {figure.text}. What should it be?"
            hint = f"type it in {figure.unit}" if figure.unit else "type the right one"
            self._show(Question(f"{verb} a figure", question, send_with, hint, figure.name))

        return f"{figure.label}: {figure.text}", ask

    def _queries(self) -> None:
        options = [(each.text, partial(self.explain, each)) for each in open_queries(self._state)]
        self._show(Menu("Which query?", options))

"""A run of questions in which one can go back, and in which an unlikely answer is queried."""

from collections.abc import Callable
from typing import Any, TypeVar

from tui.setup.asking import BACK, GoBack, ask_yes, is_anyone_there, say

AnswerT = TypeVar("AnswerT")


class Interview:
    """Going back runs the questions again from the top, with all but the last answer kept."""

    def __init__(self) -> None:
        self._answers: list[Any] = []
        self._asked = 0

    def run(self, questions: Callable[[], AnswerT]) -> AnswerT:
        say(f"Type {BACK} to return to the question before.\n")
        while True:
            self._asked = 0
            try:
                return questions()
            except GoBack:
                del self._answers[-1:]

    def answer(
        self,
        question: Callable[[], AnswerT],
        unlikely: Callable[[AnswerT], str | None] = lambda _: None,
    ) -> AnswerT:
        if self._asked == len(self._answers):
            self._answers.append(self._sure_answer(question, unlikely))
        self._asked += 1
        answer: AnswerT = self._answers[self._asked - 1]
        return answer

    def tell(self, words: str) -> None:
        """Once, and not each time that the questions are run again."""
        if self._asked == len(self._answers):
            say(words)

    @staticmethod
    def _sure_answer(
        question: Callable[[], AnswerT], unlikely: Callable[[AnswerT], str | None]
    ) -> AnswerT:
        """Piped answers were written without this question, so they only get the warning."""
        while doubt := unlikely(answer := question()):
            say(f"  {doubt}")
            if not is_anyone_there() or ask_yes("  Is it right", default=False):
                break
        return answer

"""Puts each of our rules to somebody who has the later edition open."""

import textwrap
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import TypeVar

from pydantic import ValidationError

from daq.inputs.problems import describe
from protocols.boat.boat import Boat
from protocols.boat.rulebook import (
    AssessorsWord,
    OtherRule,
    Rulebook,
    check_figure,
    names_a_copy,
)
from protocols.declarations import claimed, says_nothing
from protocols.editions.constants import Constant
from protocols.errors import InputError
from protocols.rulebook.provision import Provision
from protocols.rulebook.standing import Standing, difference_in_words
from protocols.written import parse_number
from tui.setup.asking import BACK, GoBack, ask, say
from tui.setup.rulebook_files import RulebookFiles

AnswerT = TypeVar("AnswerT")

_WIDTH = 88
_MEANINGS = {"y": True, "yes": True, "same": True, "n": False, "no": False, "later": None}


class RulebookQuestions:
    """`needed` is asked afresh after each round, since an answer may bring another rule in."""

    def __init__(self, files: RulebookFiles, needed: Callable[[Boat], Sequence[Provision]]) -> None:
        assert files.boat.later_edition is not None
        self.files, self.needed, self.later = files, needed, files.boat.later_edition
        self.ours = self.later.nearest.constants

    @property
    def standing(self) -> Standing:
        return Standing(self.files.boat, self.needed(self.files.boat))

    def ask_all(self, *, again: bool) -> None:
        self._begin()
        asked: set[str] = set()
        with suppress(_AnswersEndedError):
            while wanted := self._wanted(asked, again):
                self._round(wanted)
                asked |= {provision.name for provision in wanted}
            standing = self.standing
            for provision, rule in standing.for_the_assessor:
                if again or standing.word_on(provision, rule) is None:
                    self._declare(provision, rule)

    def _begin(self) -> None:
        boat, path = self.files.boat, self.files.path
        self.needed(boat)  # so that a refusal comes before anything is written
        _paragraph(
            f"heelrig lacks the text of {boat.standard}. Have your copy open, and compare it with "
            f"these rules of {self.later.nearest.name}. {self.later.caveat}"
        )
        _paragraph(f"Each answer is saved at once. Type later to leave a rule, or {BACK}.")
        rulebook = boat.rulebook_copy
        if rulebook:
            _paragraph(f'Adding to {path}, which rests on this copy: "{rulebook.whose_copy}".')
        else:
            say(f"\nThis begins a new rulebook, {path}.")
            whose_copy = ask("Whose copy is it, and who is reading it", _whose_copy)
            rulebook = Rulebook(standard=boat.standard, whose_copy=whose_copy)
        self.files.save(rulebook)

    def _wanted(self, asked: set[str], again: bool) -> list[Provision]:
        standing = self.standing
        wanted = [p for p in standing.provisions if not p.is_new] if again else standing.to_look_up
        return sorted(
            (provision for provision in wanted if provision.name not in asked),
            key=lambda provision: not self.later.change_to(provision.name),
        )

    def _round(self, wanted: Sequence[Provision]) -> None:
        before: list[Rulebook] = []
        while len(before) < len(wanted):
            rulebook, provision = self.files.boat.rulebook_copy, wanted[len(before)]
            assert rulebook is not None
            say(f"\n{len(before) + 1} of {len(wanted)}: {provision.heading}")
            try:
                answered = self._answered(provision, rulebook)
            except GoBack:
                self.files.save(before.pop() if before else rulebook)
            except ValidationError as error:
                _paragraph(describe(error, Rulebook), "  ")
            else:
                self.files.save(answered, {provision.name: provision.heading})
                before.append(rulebook)

    def _answered(self, provision: Provision, rulebook: Rulebook) -> Rulebook:
        _paragraph(provision.in_words(self.ours), "  ")
        known = {name: self.ours.given(name) for name in provision.figures}
        warnings = [
            difference_in_words(ours, theirs)
            for ours, theirs in rulebook.differences
            if ours.name in known
        ]
        if other := rulebook.differs.get(provision.name):
            warnings.append(f"The rulebook has: {other.says}")
        if change := self.later.change_to(provision.name):
            warnings.append(f"Read this one closely. {change}")
        if None in known.values():
            warnings.append("We lack its figures, and will ask for yours.")
        for words in warnings:
            _paragraph(words, "  ")

        default = "yes" if provision.has_default and not warnings else ""
        is_same = _yes_no_or_later("Is yours the same", default)
        if is_same is None:
            return rulebook
        if is_same:
            figures = {n: self._figure(self.ours[n]) if v is None else v for n, v in known.items()}
            return self._with_figures(provision, rulebook, figures)
        if bool(known) and _ask("Does it differ only in its figures (yes or no)", _yes_or_no):
            figures = {name: self._figure(self.ours[name]) for name in known}
            if figures != known:
                return self._with_figures(provision, rulebook, figures)
            say("  Those are our figures.")
            return self._answered(provision, rulebook)
        say("heelrig cannot work that out, so the assessor will be asked to declare it met.")
        says = _ask("In your own words, what does yours require, and in which clause", _some_words)
        return _with_answer(rulebook, provision, OtherRule(clause=provision.clause, says=says))

    def _with_figures(
        self, provision: Provision, rulebook: Rulebook, figures: dict[str, float]
    ) -> Rulebook:
        answered = _with_answer(rulebook, provision, figures)
        far = {name: words for name, words in answered.to_read_again.items() if name in figures}
        for words in far.values():
            _paragraph(words, "  ")
        if far and not _ask("  Look again. Is that right (yes or no)", _yes_or_no):
            return self._answered(provision, rulebook)
        read_twice = answered.read_twice | {name: figures[name] for name in far}
        return Rulebook.model_validate(answered.model_dump() | {"read_twice": read_twice})

    def _figure(self, ours: Constant) -> float:
        shown = "" if ours.value is None else f"{ours.value:.6g}"

        def read(text: str) -> float:
            if text == shown and ours.value is not None:
                return ours.value
            value = parse_number(text, ours.unit)
            check_figure(ours, value)
            return value

        return _ask(f"  {ours.label}" + f", in {ours.unit}" * bool(ours.unit), read, shown)

    def _declare(self, provision: Provision, rule: str) -> None:
        boat = self.files.boat
        say(f"\nFor the assessor, of {boat.name} in category {boat.category}: {provision.heading}")
        _paragraph(rule, "  ")
        with suppress(GoBack):
            met = _yes_no_or_later("Does she meet it, or does it not apply to her", "later")
            if met is not None:
                by = _ask("Who declares that, and on what evidence", partial(_evidence, met=met))
                word = AssessorsWord.of(boat, rule, met=met, by=by)
                self.files.declare(provision.name, word)


def _with_answer(
    rulebook: Rulebook, provision: Provision, answer: dict[str, float] | OtherRule
) -> Rulebook:
    keys = rulebook.model_dump()
    keys["confirmed"][provision.name] = not isinstance(answer, OtherRule)
    keys["differs"].pop(provision.name, None)
    if isinstance(answer, OtherRule):
        keys["differs"][provision.name] = answer
    else:
        keys["figures"] |= answer
    return Rulebook.model_validate(keys)


class _AnswersEndedError(Exception):
    """What was answered has been saved."""


def _ask(question: str, read: Callable[[str], AnswerT], default: str = "") -> AnswerT:
    try:
        return ask(question, read, default)
    except GoBack:
        raise
    except InputError:
        raise _AnswersEndedError from None


def _yes_no_or_later(question: str, default: str) -> bool | None:
    def read(text: str) -> bool | None:
        if text.casefold() not in _MEANINGS:
            raise InputError("Type yes, no or later.")
        return _MEANINGS[text.casefold()]

    return _ask(f"{question} (yes, no or later)", read, default)


def _yes_or_no(text: str) -> bool:
    meaning = _MEANINGS.get(text.casefold())
    if meaning is None:
        raise InputError("Type yes or no.")
    return meaning


def _some_words(text: str) -> str:
    if says_nothing(text) or text.casefold() in _MEANINGS or not text.isprintable():
        raise InputError("The report quotes this. Give it in a few words, on one line.")
    return text


def _whose_copy(text: str) -> str:
    if not names_a_copy(_some_words(text)):
        raise InputError("A rulebook needs the published text. Say whose copy is open before you.")
    return text


def _evidence(text: str, met: bool) -> str:
    if met and not claimed(True, _some_words(text)):
        raise InputError(f"That leaves a doubt. Say what shows it, or type {BACK} to leave it.")
    return _some_words(text)


def _paragraph(words: str, indent: str = "") -> None:
    say(
        textwrap.fill(
            words, _WIDTH, initial_indent=indent, subsequent_indent=indent, break_on_hyphens=False
        )
    )

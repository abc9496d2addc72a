"""Mending mistakes: going back, voiding a step, correcting a figure and answering a query."""

from collections.abc import Iterator
from dataclasses import replace

from daq.live.amendments import amendment, with_keys
from daq.live.questioning import ask_first, queries_raised, required_words
from daq.live.stored_prompts import prompt_answered
from daq.messages import Command, SavedAnswer, SavedFigure
from protocols import day
from protocols.declarations import explains
from protocols.errors import InputError
from protocols.logged import WENT_BACK
from protocols.procedure import answering
from protocols.procedure.journal import EXPLANATION, Answer, Correction, Journal, NewEntry, Value
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Field, Prompt
from protocols.procedure.zeroing import stated_list_deg
from protocols.results import Query


def taking_back(situation: Situation, prompt: Prompt, command: Command) -> list[NewEntry]:
    """As many of the latest answers as it takes to come to another screen."""
    entries: list[NewEntry] = []
    for answer in reversed(situation.journal.answers):
        if entries and answer.kind == "step":
            break
        reason = WENT_BACK
        if _tells_against_her(situation, answer):
            reason = required_words(command, "That step counts against her. Why take it back?")
        entries.append(_void(answer, reason, back=True))
        then = replace(situation, journal=situation.journal.followed_by(*entries))
        earlier = day.next_prompt(then)
        if earlier and (earlier.topic, earlier.title) != (prompt.topic, prompt.title):
            break
    if not entries:
        raise InputError("This is the first screen.")
    return entries


def _tells_against_her(situation: Situation, answer: Answer) -> bool:
    """A failure stands until it is struck out for a reason, by whichever key."""
    if answer.kind != "step":
        return False
    without = situation.journal.followed_by(_void(answer, WENT_BACK, back=True))
    fewer = day.findings_against(replace(situation, journal=without))
    return bool(answer.reason) or fewer < day.findings_against(situation)


def voiding(journal: Journal, command: Command) -> list[NewEntry]:
    voidable = journal.voidable()
    chosen = next((answer for answer in voidable if answer.seq == command.seq), None)
    if chosen is None:
        raise InputError("That cannot be voided: it is void already, or later steps rest on it.")
    reason = required_words(command, "Say why it is void.")
    voided = [chosen]
    if chosen.kind == "setup":  # later setup may rest on it, as the sign check does on the list
        voided = [a for a in voidable if a.test == chosen.test and a.seq >= chosen.seq]
    return [_void(answer, reason) for answer in voided]


def _void(answer: Answer, reason: str, **more: bool) -> NewEntry:
    return "void", {"seq": answer.seq, "summary": answer.summary, "reason": reason, **more}


def saved_answers(journal: Journal) -> tuple[SavedAnswer, ...]:
    """Those that can be corrected or voided, oldest first."""
    voidable = {answer.seq for answer in journal.voidable()}
    saved = []
    for answer in journal.answers:
        prompt = prompt_answered(journal, answer.seq)
        figures = tuple(
            SavedFigure(
                name=field.name,
                label=field.label,
                kind=field.kind,
                unit=field.unit,
                text=answering.in_words(field, answer.values[field.name]),
                sided=field.towards is not None,
            )
            for field in (_correctable(prompt, answer) if prompt else ())
        )
        can_void = answer.seq in voidable
        if figures or can_void:
            saved.append(
                SavedAnswer(
                    seq=answer.seq, summary=answer.summary, figures=figures, can_void=can_void
                )
            )
    return tuple(saved)


def _correctable(prompt: Prompt, answer: Answer) -> list[Field]:
    """Not ticks and choices: what was asked afterwards depended on them."""
    written = [field for field in prompt.fields if field.kind in ("number", "text")]
    return [field for field in written if field.name in answer.values and not field.unmounted]


def correcting(situation: Situation, command: Command) -> list[NewEntry]:
    journal = situation.journal
    answer = situation.answer(command.seq)
    prompt = prompt_answered(journal, answer.seq) if answer else None
    fields = {each.name: each for each in _correctable(prompt, answer)} if prompt and answer else {}
    if not (answer and prompt and command.values and command.values.keys() <= fields.keys()):
        raise InputError("That figure cannot be corrected. Its step may be void by now.")
    corrected, corrections = answer, []
    for name, text in command.values.items():
        value = answering.value_of(fields[name].model_copy(update={"default": None}), text)
        if value != answer.values[name]:
            corrections.append(_correction(prompt, corrected, name, value, command.text.strip()))
            corrected = corrections[-1].applied_to(corrected)
    if not corrections:
        return []
    doubts = _reviewed_again(situation, corrected)
    corrections += _heels_that_follow(journal, answer, corrected)
    entries: list[NewEntry] = [("correction", each.model_dump(mode="json")) for each in corrections]
    after = replace(situation, journal=journal.followed_by(*entries))
    doubts += [query.text for query in queries_raised(situation, after, prompt)]
    day.next_prompt(after)  # raises InputError where the test could not go on from that figure
    ask_first(tuple(doubts), command)
    required_words(command, "Why is it corrected? The old figure stays in the record.")
    return entries


def _correction(prompt: Prompt, answer: Answer, name: str, value: Value, reason: str) -> Correction:
    field = next(field for field in prompt.fields if field.name == name)
    old = answer.values[name]
    correction = Correction(
        seq=answer.seq,
        name=name,
        label=field.label,
        old=old,
        value=value,
        reason=reason,
        text=f"{prompt.title}: {field.label} was {answering.in_words(field, old)}, "
        f"and is corrected to {answering.in_words(field, value)}.",
        is_measurement=field.role is not None,
    )
    named = answering.with_measurements_named(prompt, correction.applied_to(answer))
    return correction.model_copy(
        update={"summary": named.summary, "typed_heel_deg": named.typed_heel_deg}
    )


def _reviewed_again(situation: Situation, answer: Answer) -> list[str]:
    """What the prompt would have said of the new value, if today's guide still has that prompt."""
    earlier = Journal(entry for entry in situation.journal.entries if entry.seq < answer.seq)
    prompt = day.next_prompt(replace(situation, journal=earlier))
    if prompt is None or prompt.review is None or prompt.topic != answer.topic:
        return []
    is_same_form = {field.name for field in prompt.fields} == answer.values.keys()
    return prompt.review(answer) if is_same_form else []


def _heels_that_follow(journal: Journal, was: Answer, now: Answer) -> Iterator[Correction]:
    """An inclinometer's zero rests on the list, and so does every heel that it has read since."""
    if was.topic != "list" or not was.readings:
        return
    shift_deg = (stated_list_deg(now) or 0) - (stated_list_deg(was) or 0)
    as_given = {answer.seq: answer for answer in journal.answers_as_given}
    for answer in (each for each in journal.answers if each.seq > was.seq):
        prompt = prompt_answered(journal, answer.seq)
        if answer.topic == "list" or not shift_deg:
            return
        for field in _correctable(prompt, answer) if prompt else ():
            was_read = field.role == "heel" and field.name in as_given[answer.seq].readings
            if prompt and was_read and answer.values[field.name] is not None:
                heel_deg = answer.number(field.name) + (-shift_deg if field.negate else shift_deg)
                yield _correction(prompt, answer, field.name, heel_deg, "The list was corrected")


def explaining(situation: Situation, command: Command) -> list[NewEntry]:
    """The reason goes with the query's step, or into the boat file where it has none."""
    query = next((each for each in _open_queries(situation) if each.text == command.query), None)
    if query is None:
        raise InputError("That query is no longer open.")
    if not query.explainable:
        raise InputError("No reason can make both figures true. Correct one of them.")
    reason = command.text.strip()
    if not explains(reason):
        raise InputError("Say in a few words why both figures are right. The report prints them.")
    for answer in reversed(situation.journal.answers) if query.step is not None else ():
        correction = Correction(
            seq=answer.seq,
            name=EXPLANATION,
            old=answer.explanation,
            value=f"{answer.explanation} {reason}".strip(),
            reason=reason,
            text=f"A reason was given for a query. {query.text}",
        )
        entry: NewEntry = ("correction", correction.model_dump(mode="json"))
        after = replace(situation, journal=situation.journal.followed_by(entry))
        if query not in _open_queries(after):
            return [entry]
    explained = with_keys(situation.journal.boat_toml or "", {f"explained.{query.key}": reason})
    return [amendment(situation, explained, reason)[0]]


def _open_queries(situation: Situation) -> list[Query]:
    return [query for result in day.results_in_hand(situation) for query in result.open_queries]

"""Changing the boat while she is being tested. The recording keeps her as she was, too."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import tomlkit

from daq.inputs.toml_files import parse_boat
from daq.inputs.typed_toml import mended
from daq.inputs.values import value_for
from daq.live.questioning import ask_first, required_words
from daq.messages import Command, SavedFigure
from protocols import day
from protocols.boat.boat import Boat
from protocols.boat.changes import changes_between
from protocols.errors import InputError
from protocols.logged import AMENDED_SINCE, first_step_seq
from protocols.procedure.answering import FieldError
from protocols.procedure.journal import Journal, NewEntry
from protocols.procedure.procedure import Situation
from protocols.remarks import TESTED_OTHERWISE
from protocols.retesting import changes_that_matter
from protocols.units import key_in_words, value_in_words
from protocols.written import unit_of

SOURCE = "The amended boat"


def boat_figures(boat: Boat) -> tuple[SavedFigure, ...]:
    """The keys that her file states outside any table, which can be amended on the screen."""
    return tuple(
        SavedFigure(
            name=key,
            label=key_in_words(key).capitalize(),
            kind="text" if isinstance(value, str | bool) else "number",
            unit=unit_of(key),
            text=value_in_words(key, value),
        )
        for key, value in boat
        if key in boat.model_fields_set and isinstance(value, str | int | float)
    )


def amending(situation: Situation, command: Command, changed_file: str | None) -> list[NewEntry]:
    """By the keys that the command gives; with none, by the boat file as it now is."""
    if command.values:
        values = {key: _value(situation.boat, key, text) for key, text in command.values.items()}
        boat_toml = with_keys(situation.journal.boat_toml or "", values)
    elif changed_file is None:
        raise InputError("The boat file has not changed. Edit it and save it, then try again.")
    else:
        boat_toml = changed_file
    entry, after = amendment(situation, boat_toml, command.text.strip())
    if _outdates_a_reason(situation, after):
        document = tomlkit.parse(mended(boat_toml))
        document.get("explained", {}).pop(TESTED_OTHERWISE, None)
        entry, after = amendment(situation, tomlkit.dumps(document), command.text.strip())
    if not entry[1]["changes"]:
        return []
    consequences = list(_consequences(situation, after))
    ask_first((*(f"{change}." for change in entry[1]["changes"]), *consequences), command)
    required_words(command, "Why is the boat amended? The old figures stay in the record.")
    return [entry]


def _outdates_a_reason(before: Situation, after: Situation) -> bool:
    """That she was tested as the file had her says nothing of a further change."""
    return TESTED_OTHERWISE in before.boat.explained and any(
        any(changes_that_matter(before.boat, after.boat, procedure.name))
        for procedure, _ in day.performed(before)
    )


def _value(boat: Boat, key: str, text: str) -> object:
    fields = boat.file_model.model_fields
    if key not in fields:
        raise FieldError(key, f"A boat has no {key_in_words(key)}.")
    annotation = fields[key].annotation
    value = value_for(key, annotation, text, mark=None if unit_of(key) == "kg" else ".")
    return text if value is None else value


def with_keys(boat_toml: str, values: Mapping[str, object]) -> str:
    """With its comments kept. A dot in a key names a table."""
    document = tomlkit.parse(mended(boat_toml))
    for key, value in values.items():
        table_name, _, name = key.rpartition(".")
        table = document.setdefault(table_name, tomlkit.table()) if table_name else document
        spelt = next((each for each in table if each.casefold() == name), name)
        table[spelt] = value
    return tomlkit.dumps(document)


def amendment(situation: Situation, boat_toml: str, reason: str) -> tuple[NewEntry, Situation]:
    """The entry, and how things would stand after it."""
    boat = parse_boat(boat_toml, SOURCE)
    changes = changes_between(situation.boat, boat)
    entry: NewEntry = ("amended", {"boat_toml": boat_toml, "changes": changes, "reason": reason})
    if since := dict(_since_each_test(situation, boat)):
        entry[1][AMENDED_SINCE] = since
    return entry, replace(situation, boat=boat, journal=situation.journal.followed_by(entry))


def _since_each_test(situation: Situation, boat: Boat) -> Iterator[tuple[str, list[str]]]:
    """Against her file as it was at the first step, so that small amendments add up."""
    for procedure in day.begun_procedures(situation.journal):
        first_seq = first_step_seq(replace(situation, test=procedure.name)) or 0
        if boat_toml := Journal(situation.journal.entries[:first_seq]).boat_toml:
            changes = list(changes_that_matter(parse_boat(boat_toml, SOURCE), boat, procedure.name))
            if changes:
                yield procedure.name, changes


def _consequences(before: Situation, after: Situation) -> Iterator[str]:
    """Raises InputError where a step that was taken cannot be true of the amended boat."""
    for procedure, _ in day.tests_in_hand(before):
        if not procedure.applies(after.boat):
            raise InputError(
                f"The test '{procedure.title}' would no longer apply to her. "
                "Finish this recording, and begin another with the new boat file."
            )
    queries = [query.text for query in day.queries_raised(before, after)]
    day.next_prompt(after)
    earlier = {result.test: result for result in day.results_in_hand(before)}
    said = list(queries)
    for now in day.results_in_hand(after):
        then = earlier.get(now.test, now)
        if then.verdict != "incomplete" and now.headline != then.headline:
            said.append(f"{now.title}: {then.headline} becomes {now.headline}.")
            lacking = [words for words in now.missing if words not in queries]
            if now.verdict == "incomplete" and lacking:
                said.append(f"Choose that test again, to do this: {lacking[0]}")
    yield from said or ["No step has to be done again."]

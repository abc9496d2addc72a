"""What the operator has entered on one prompt, and where Enter goes next."""

from daq.messages import Gauge, State
from protocols.procedure.answering import TICKED
from protocols.procedure.prompt import Field, Prompt
from protocols.units import key_in_words
from tui.screens.keys import Key, edited, edits


class Form:
    """Lives as long as its prompt. New states change its gauges and hints, never its typing."""

    def __init__(self, prompt: Prompt, state: State) -> None:
        self.prompt_id = state.prompt_id
        self.fields = prompt.fields
        self.entered: dict[str, str] = dict(state.offered)
        self.selected = True  # the next character replaces what the field holds
        self._visited: set[str] = set(state.offered and (field.name for field in prompt.fields))
        self.follow(state)
        self.cursor = self._first_stop()

    def follow(self, state: State) -> None:
        self.gauges: dict[str, Gauge] = state.gauges
        self.hints: dict[str, str] = {} if state.rehearsing else state.hints
        self.to_copy: dict[str, str] = state.hints if state.rehearsing else {}

    @property
    def current(self) -> Field | None:
        return self.fields[self.cursor] if self.fields else None

    def text(self, field: Field) -> str:
        """What would be sent. Empty leaves it to the field's sensor or default."""
        return self.entered.get(field.name, self.hints.get(field.name, ""))

    def values(self) -> dict[str, str]:
        return {field.name: self.text(field) for field in self.fields}

    def is_hinted(self, field: Field) -> bool:
        return field.name in self.hints and field.name not in self.entered

    def is_ticked(self, field: Field) -> bool:
        return self.text(field) == TICKED

    def chosen(self, field: Field) -> str:
        return self.text(field) or str(field.default or "")

    def unsteady(self) -> list[Field]:
        """The required fields that wait on a sensor."""
        return [
            field
            for field in self.fields
            if field.required
            and not self.text(field).strip()
            and field.name in self.gauges
            and self.gauges[field.name].reading is None
        ]

    def enter(self) -> bool:
        """Take Enter. True when there is nowhere left to go, and the form is to be confirmed."""
        field = self.current
        if field and field.kind == "tick" and not self.is_ticked(field):
            self.entered[field.name] = TICKED
        stop = self._next_stop()
        if stop is not None:
            self._go_to(stop)
        return stop is None

    def press(self, key: str, typed: str) -> None:
        field = self.current
        if field is None:
            return
        step = {"up": -1, "shift+tab": -1, "down": 1, "tab": 1}.get(key)
        if step and len(self.fields) == 1 and field.kind == "choice":
            self._choose(field, step)
        elif step:
            self._go_to((self.cursor + step) % len(self.fields))
        elif field.kind == "tick":
            if key == "space":
                self.entered[field.name] = "" if self.is_ticked(field) else TICKED
        elif field.kind == "choice":
            if key in ("left", "right", "space"):
                self._choose(field, -1 if key == "left" else 1)
        elif edits(key, typed):
            before = "" if self.selected and typed else self.entered.get(field.name, "")
            self.entered[field.name] = edited(before, key, typed)
            self.selected = False

    def select(self, name: str, about: str = "") -> None:
        """For overtyping. With no name, the typed figure that the words are about, or the first."""
        typed = [f for f in self.fields if f.kind == "number" and self.entered.get(f.name)]
        named = [field for field in self.fields if field.name == name]
        mentioned = {
            about.casefold().index(word): field
            for field in typed
            if (word := key_in_words(field.name)) in about.casefold()
        }
        meant = [mentioned[place] for place in sorted(mentioned)]
        if chosen := named or meant or typed:
            self._go_to(self.fields.index(chosen[0]))

    def keys(self, confirm: str) -> list[Key]:
        """The keys that mean something where the cursor is."""
        field = self.current
        enter = confirm if self._next_stop() is None else "Next"
        keys = []
        if field and field.kind == "tick":
            ticked = self.is_ticked(field)
            if not ticked:
                enter = "Tick" if enter == "Next" else f"Tick, {confirm}"
            keys.append(Key("space", "Untick" if ticked else "Tick only"))
        if field and field.kind == "choice":
            keys.append(Key("right", "Choose", shown_as="←/→"))
        if len(self.fields) > 1:
            keys.append(Key("down", "Move", shown_as="↑/↓"))
        return [Key("enter", enter), *keys]

    def _choose(self, field: Field, step: int) -> None:
        values = [choice.value for choice in field.choices]
        if self.chosen(field) in values:
            index = (values.index(self.chosen(field)) + step) % len(values)
            self.entered[field.name] = values[index]
        elif values:
            self.entered[field.name] = values[0 if step > 0 else -1]

    def _go_to(self, index: int) -> None:
        self._visited.add(self.fields[self.cursor].name)
        self.cursor, self.selected = index, True

    def _wants_a_visit(self, field: Field) -> bool:
        if field.kind == "tick":
            filled = self.is_ticked(field)
        else:
            has_source = field.default is not None or field.name in self.gauges
            filled = has_source or bool(self.text(field).strip())
        if filled:
            return False
        return field.required or not (field.name in self._visited or self.is_hinted(field))

    def _first_stop(self) -> int:
        def is_harmless(field: Field) -> bool:
            """Where one Enter would confirm, it must not tick something on the way."""
            return field.kind != "tick" or self.is_ticked(field) or self._wants_a_visit(field)

        needed = [f for f in self.fields if f.required and self._wants_a_visit(f)]
        stops = needed or [field for field in self.fields if is_harmless(field)]
        return self.fields.index(stops[0]) if stops else 0

    def _next_stop(self) -> int | None:
        others = [*range(self.cursor + 1, len(self.fields)), *range(self.cursor)]
        return next((n for n in others if self._wants_a_visit(self.fields[n])), None)

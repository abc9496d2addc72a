"""What the rows of every test share, and the one way in which answers become a row."""

from collections.abc import Iterable
from typing import Self

from pydantic import Field

from protocols.declarations import HELD_UP, SINKING, loss_in
from protocols.model import Model
from protocols.procedure.journal import Answer


class StepBase(Model):
    typed: str = Field(default="", description="The columns that were typed, in a guided test.")
    note: str = Field(default="", description="Any remark. One that tells of a loss is queried.")
    explanation: str = Field(default="", description="Why this row is right, if it is queried.")
    logged: str = Field(default="", description="A guided test's other remarks, each in quotes.")
    amended: str = Field(default="", description="How the boat file has changed since this step.")

    @property
    def own_words(self) -> tuple[str, ...]:
        """The remarks that a result quotes."""
        return (self.note,)

    def with_only_the_note(self, note: str) -> Self:
        """To judge other words as this row's remarks are judged."""
        return self.model_copy(update={"note": note})

    @property
    def unrecorded_loss(self) -> str | None:
        """Words that tell of a loss which the row's figures and choices do not."""
        return loss_in(self.note, losses=SINKING)

    @property
    def outside_support(self) -> str | None:
        """Words that say she was not left to herself. Only a row that reads her afloat minds."""
        is_afloat = not {"heel_deg", "afloat", "freeboard_in"}.isdisjoint(type(self).model_fields)
        return loss_in(self.note, losses=HELD_UP) if is_afloat else None

    @classmethod
    def __pydantic_init_subclass__(cls, **_: object) -> None:
        """The order of the fields is that of a sheet's columns, where these belong last."""
        for name in StepBase.model_fields:
            cls.model_fields[name] = cls.model_fields.pop(name)

    @classmethod
    def from_answers(
        cls, *answers: Answer, also_typed: Iterable[str] = (), **columns: object
    ) -> Self:
        """Each value that is named as a column, with its uncertainty and whether it was typed.

        A later answer beats an earlier one, and `columns` beat them all.
        """
        row: dict[str, object] = {}
        typed = [*also_typed, *str(columns.pop("typed", "")).split()]
        for answer in answers:
            row |= {name: value for name, value in answer.values.items() if value is not None}
            for name, reading in answer.readings.items():
                stem, _, unit = name.rpartition("_")
                row[f"{stem}_uncertainty_{unit}"] = reading.uncertainty
            typed += [name for name in answer.typed if name in cls.model_fields]
        row["typed"] = " ".join(dict.fromkeys(typed))
        row["note"] = " ".join(answer.reason for answer in answers if answer.reason)
        row["explanation"] = " ".join(each.explanation for each in answers if each.explanation)
        known = {name: value for name, value in row.items() if name in cls.model_fields}
        return cls.model_validate(known | columns)

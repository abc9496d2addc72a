"""The base of every value that is read from a file, stored or sent to a screen."""

from pydantic import BaseModel, ConfigDict


class Model(BaseModel):
    """Immutable. An unknown key is refused, because a misspelt one would be lost unsaid."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

"""Keys and columns that ease a test by holding any words at all."""

import re

from protocols.errors import InputError

_DENIALS = {
    *("", "0", "false", "n", "no", "none", "nil", "null", "na", "n a", "not applicable"),
    *("not done", "not tested", "not yet", "pending", "tbc", "tbd", "unknown", "fail", "failed"),
    *("ne", "nee", "nein", "non"),
}


def refuse_denial(name: str, declaration: str | None) -> None:
    """A "no" or a dash would otherwise count as the very declaration that it denies."""
    if declaration is None:
        return
    words = re.findall(r"[^\W_]+", declaration.casefold())
    if " ".join(words) in _DENIALS:
        raise InputError(
            f"{name}: '{declaration}' declares nothing. Say what shows it, or leave it out."
        )

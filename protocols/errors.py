"""The one error that the protocols raise on purpose."""


class InputError(ValueError):
    """Something the user gave cannot be used. The message says what, and how to mend it."""

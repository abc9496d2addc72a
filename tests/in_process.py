"""Running a `heelrig` command in this process, which spares a second of imports."""

from click.testing import CliRunner

from tui.cli import heelrig


def run(*arguments):
    """It has `stdout`, `stderr`, and the exit status as `return_value`. Raises InputError."""
    words = list(map(str, arguments))
    return CliRunner().invoke(heelrig, words, catch_exceptions=False, standalone_mode=False)

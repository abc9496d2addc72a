"""`python -m tui` is the `heelrig` command."""

from tui.cli import main

main()

"""`python -m heelrig` is the `heelrig` command."""

from tui.cli import main

main()

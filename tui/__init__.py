"""All that is in the terminal: the command line and the screens."""

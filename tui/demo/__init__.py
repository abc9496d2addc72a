"""The demo: the real service and screen, with the simulator in place of a boat."""

"""From a boat file, its tests and its curves to a design category."""

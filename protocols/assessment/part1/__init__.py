"""ISO 12217-1: one module for each topic of its worksheets."""

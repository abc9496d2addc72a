"""The wind stiffness test (part 2, 6.6; part 3, 7.6)."""

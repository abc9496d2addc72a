"""The knockdown-recovery test (part 2, 6.5; part 3, 7.5)."""

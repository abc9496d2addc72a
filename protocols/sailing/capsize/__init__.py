"""The capsize-recovery test (part 2, 6.8; part 3, 6.6 and 7.4)."""

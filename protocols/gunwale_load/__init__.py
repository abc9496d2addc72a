"""The gunwale load test of light boats under 6 m (part 3, 6.3.4)."""

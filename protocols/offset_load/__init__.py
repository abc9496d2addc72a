"""The offset-load test: the crew crowds to one side (part 1 B.3.3, part 3 6.3.3)."""

"""What a verdict under a later edition rests on, and how much of that a rulebook has settled."""

"""A simulated boat, and virtual devices that speak real wire formats."""

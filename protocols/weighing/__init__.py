"""Weighing the boat, and finding her LCG from the loads on her supports (E.2.1, E.2.3)."""

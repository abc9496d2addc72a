"""Heel due to wind, by physical test: weights stand in for the wind's moment."""

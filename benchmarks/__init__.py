"""Measurements of speed, memory and accuracy. Each file runs alone."""

"""Weighing indicators, balances and load-cell boards."""

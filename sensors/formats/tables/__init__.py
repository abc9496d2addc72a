"""Captures that are tables: an app's export, or a logger's columns."""

"""The boat file."""

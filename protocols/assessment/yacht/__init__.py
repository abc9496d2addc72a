"""A class society's intact stability rules for yachts."""

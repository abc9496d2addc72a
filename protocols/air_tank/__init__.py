"""The pressure tests of air tanks, and the checklist of flotation elements (Annex G)."""

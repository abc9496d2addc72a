"""The swamped stability, swamped buoyancy and one-person tests (Annex F)."""

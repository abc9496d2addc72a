"""Basic flotation (subpart F) and level flotation (subparts G and H), which share a soaking."""

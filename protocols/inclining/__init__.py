"""The inclining experiment (E.2.2), and righting moments found by experiment (E.4)."""

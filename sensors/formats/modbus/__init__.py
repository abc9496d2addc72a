"""Modbus RTU: any device by its register map, and the maps of some known ones."""

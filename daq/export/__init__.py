"""A recording for other programs: CSV, JSON and a workbook."""

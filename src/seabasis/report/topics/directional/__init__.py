"""The report's sections on seasons and sectors."""

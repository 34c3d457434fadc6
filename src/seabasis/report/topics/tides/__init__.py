"""The report's sections on water level and current."""

"""The report's sections on wind."""

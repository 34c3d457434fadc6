"""The report's sections on offshore wind."""

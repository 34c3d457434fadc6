"""The report's sections on the data."""

"""The report's sections on operations."""

"""The report's sections on validation."""

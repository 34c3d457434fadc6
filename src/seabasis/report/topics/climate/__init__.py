"""The report's sections on climate."""

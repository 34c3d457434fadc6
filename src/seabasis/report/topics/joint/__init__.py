"""The report's sections on joint criteria."""

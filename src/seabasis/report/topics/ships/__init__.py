"""The report's sections on ships."""

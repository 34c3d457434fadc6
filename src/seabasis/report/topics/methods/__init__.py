"""The report's sections on the classical methods."""

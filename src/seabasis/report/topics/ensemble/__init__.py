"""The report's sections on the ensemble."""

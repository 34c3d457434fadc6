"""The report's sections on the design values."""

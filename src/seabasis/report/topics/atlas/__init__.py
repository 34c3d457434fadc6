"""The report's sections on the atlas."""

"""The report's sections on design waves."""

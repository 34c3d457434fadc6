"""The report's sections on temperature."""

"""The report's sections on contours."""

"""Joint models and environmental contours."""

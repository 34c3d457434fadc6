"""Extremes by season and direction."""

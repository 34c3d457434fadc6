"""Periods and wind speed given Hs, and Hs given wind."""

"""Periods and wind speed given Hs."""

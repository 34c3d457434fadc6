"""Tidal levels, surge, and extremes of still water level."""

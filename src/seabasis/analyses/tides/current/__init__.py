"""Tidal and residual current: statistics, extremes and profiles."""

"""Harmonic analysis and prediction, for levels and currents."""

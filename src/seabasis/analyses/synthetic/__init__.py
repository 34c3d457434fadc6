"""Simulated wave records."""

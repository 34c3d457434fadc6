"""Positions, stations and grid points."""

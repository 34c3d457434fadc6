"""Distributions, estimators and resampling."""

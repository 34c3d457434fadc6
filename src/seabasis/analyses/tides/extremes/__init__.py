"""Extremes of a tide plus weather: the weather is fitted, and then meets every tide."""

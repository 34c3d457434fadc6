"""Extremes of a tide plus weather: the residual is fitted, then combined with the tide."""

"""Joint extremes: what occurs together, and the return values of responses."""

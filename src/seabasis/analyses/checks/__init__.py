"""Checks of the design values: the ensemble, the classical methods and the threshold scan."""

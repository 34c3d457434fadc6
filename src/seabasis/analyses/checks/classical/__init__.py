"""The classical methods, as independent checks on the design value."""

"""Description and validation of the wave climate."""

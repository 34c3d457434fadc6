"""A module for each topic: its settings, and the `ANALYSES` that it adds to a study."""

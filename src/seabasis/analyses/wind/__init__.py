"""Wind by height and averaging time."""

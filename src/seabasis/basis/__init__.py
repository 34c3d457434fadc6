"""A location's design curves, by population, season and sector. Later analyses read these."""

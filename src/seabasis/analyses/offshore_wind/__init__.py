"""Site conditions for offshore wind turbines, and their files for load tools."""

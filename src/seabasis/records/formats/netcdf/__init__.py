"""Reading one point of a NetCDF file."""

"""Formats beyond delimited text and NetCDF. See docs/formats.md."""

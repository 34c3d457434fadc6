"""What is worked out from a record and its basis, with one folder for each analysis."""

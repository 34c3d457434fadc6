"""One function for each analysis. Each takes a record and a study's keys, and returns tables."""

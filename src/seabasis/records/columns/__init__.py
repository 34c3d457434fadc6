"""Which variable each column holds, and its numbers in the record's units."""

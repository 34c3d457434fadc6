"""The report's sections, each beside its own text blocks and figures."""

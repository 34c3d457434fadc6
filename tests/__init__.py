"""A real package, since mikecore installs one named `tests` that would otherwise come first."""

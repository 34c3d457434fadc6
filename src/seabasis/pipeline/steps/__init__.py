"""The glue between rules and the library, for rules that cannot call it directly."""

"""Decoding and splitting text, and the dates written in it."""

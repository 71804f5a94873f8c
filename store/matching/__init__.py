"""Finds what claims have in common, by keyed hashes."""

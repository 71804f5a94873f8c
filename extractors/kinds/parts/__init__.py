"""Readers of single facts that are too intricate for their family's module."""

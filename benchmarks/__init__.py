"""Measures speed and memory. Not installed."""

"""Erases a claim's personal data, and keeps only what stops a second payment."""

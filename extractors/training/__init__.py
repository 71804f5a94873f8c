"""Refits the reader on what handlers have corrected and confirmed."""

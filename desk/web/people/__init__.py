"""Logging in, and the users and tokens that may."""

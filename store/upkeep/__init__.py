"""Copies of a whole store: a backup, and the move to PostgreSQL and S3."""

"""Manifests, product files and insurers' tables, from bytes to the model."""

"""Runs Tesseract's own line models on all the lines of a page at once.

Tesseract steps through one line at a time, a vector by a matrix. Side by side, the same lines make products of whole
matrices, which take a fraction of the time.
"""

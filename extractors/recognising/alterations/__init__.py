"""Places on a PDF's page that once showed something else."""

from extractors.recognising.alterations.finding import find_alterations

__all__ = ["find_alterations"]

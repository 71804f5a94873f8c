"""Places on a page."""

from collections.abc import Sequence

from rules.model.evidence import Box


def enclose(boxes: Sequence[Box]) -> Box:
    left, top, right, bottom = zip(*boxes, strict=True)
    return min(left), min(top), max(right), max(bottom)


def share_column(first: Box, second: Box) -> bool:
    return min(first[2], second[2]) > max(first[0], second[0])

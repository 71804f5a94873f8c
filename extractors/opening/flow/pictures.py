"""Tells a pasted or mailed scan from a logo, a stamp or a signature."""

import io

from extractors.problems import Unreadable

_SCAN_CM = 5, 8
_STRIP_CM = 12, 2.5
_PHOTO_PIXELS = 1000, 1400
_PAPER_SHAPES = 1.2, 2.3
_NARROWEST_PAPER, _LARGEST_LOGO = 250, 380_000
_LONGEST_ICON = 500
_LARGEST_DRAWN_LOGO = 20_000


def is_shown_as_page(shown: tuple[float, float]) -> bool:
    return min(shown) >= _SCAN_CM[0] and max(shown) >= _SCAN_CM[1]


def is_strip(shown: tuple[float, float]) -> bool:
    """At a page's head or foot this is a letterhead or a signature. Amid text it is a cutting from some paper."""
    return shown[0] >= _STRIP_CM[0] and shown[1] >= _STRIP_CM[1]


def is_shrunk_photo(data: bytes) -> bool:
    """Shown small, but a reader can enlarge it."""
    short, long = _sides(data)
    return short >= _PHOTO_PIXELS[0] and long >= _PHOTO_PIXELS[1] and _is_paper_shaped(short, long)


def may_be_paper(data: bytes) -> bool:
    """For a picture whose size on the page is not known."""
    short, long = _sides(data)
    if not short:
        return len(data) > _LARGEST_DRAWN_LOGO
    return short >= _NARROWEST_PAPER and (_is_paper_shaped(short, long) or short * long > _LARGEST_LOGO)


def is_icon(data: bytes) -> bool:
    short, long = _sides(data)
    return (
        0 < short < _NARROWEST_PAPER
        and (long < _NARROWEST_PAPER or long > _PAPER_SHAPES[1] * short)
        and long < _LONGEST_ICON
    )


def _is_paper_shaped(short: int, long: int) -> bool:
    return _PAPER_SHAPES[0] <= long / short <= _PAPER_SHAPES[1]


def _sides(data: bytes) -> list[int]:
    """Zeros for what is no picture that can be read."""
    from extractors.opening.images import size_of

    try:
        return sorted(size_of(io.BytesIO(data)))
    except Unreadable:
        return [0, 0]

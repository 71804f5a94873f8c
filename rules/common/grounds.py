"""Grounds of dismissal, written `tk:81.1.2`: the law, then its article, part and item."""

from functools import lru_cache

# The Labour Code gives several grounds twice: in the list of article 77, and in an article of their own.
_SAME_GROUND = {"78": "77.1.1", "79": "77.1.2", "80": "77.1.3"}


@lru_cache(maxsize=256)
def usual_ground(ground: str) -> str:
    law, _, path = ground.partition(":")
    article, *rest = path.split(".")
    if law == "tk" and article in _SAME_GROUND:
        return f"tk:{_SAME_GROUND[article]}"
    if law == "tk" and article in ("77", "81", "83") and rest and (len(rest) == 1 or rest[0] != "1"):
        return f"tk:{article}.1.{'.'.join(rest)}"  # the part was left out
    return ground


def ground_among(ground: str, grounds: list[str]) -> bool:
    """An item takes in its lettered sub-items."""
    return not {ground, ground.rstrip("абвгде").rstrip(".")}.isdisjoint(map(usual_ground, grounds))

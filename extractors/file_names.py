"""File names as people mean them."""

import os
import re

from rules.common.encoding import to_name


def natural_order(name: str) -> tuple[list[str | int], str]:
    """Puts `2.jpg` before `10.jpg`, as the person who numbered the pages meant."""
    parts = re.split(r"([0-9]+)", name.casefold())
    return [int(part) if index % 2 else part for index, part in enumerate(parts)], name


def readable(name: str) -> str:
    """Names copied from an old Windows share are no valid UTF-8, and Python keeps their bytes as surrogates."""
    return "/".join(part if part.isprintable() else to_name(os.fsencode(part)) for part in name.split("/"))

"""File names as people mean them."""

import os
import re
import unicodedata

from rules.common.encoding import to_name

_CLUTTER_NAMES = {"thumbs.db", "ehthumbs.db", ".ds_store", "desktop.ini", ".directory", ".localized", "icon\r"}
_CLUTTER_PREFIXES = ("._", "~$", ".~lock.")
_OF_SAVED_PAGE = re.compile(r".*[_.]files/.*\.(css|js(\.\w+)?|svg|ico|woff2?|ttf)")
_LONGEST_NAME = 500


def natural_order(name: str) -> tuple[list[str | int], str]:
    """Puts `2.jpg` before `10.jpg`, as the person who numbered the pages meant."""
    parts = re.split(r"([0-9]+)", name.casefold())
    return [int(part) if index % 2 else part for index, part in enumerate(parts)], name


def readable(name: str) -> str:
    """Names copied from an old Windows share are no valid UTF-8, and Python keeps their bytes as surrogates."""
    return "/".join(part if part.isprintable() else to_name(os.fsencode(part)) for part in name.split("/"))


def shown_name(name: str | bytes, code_pages: tuple[str, ...] = ("cp866", "cp1251")) -> str:
    """Of a file inside another, for display only."""
    text = name if isinstance(name, str) else to_name(name, code_pages)
    parts = unicodedata.normalize("NFC", text[-_LONGEST_NAME:]).replace("\\", "/").split("/")
    path = "/".join(part for part in parts if part not in ("", ".", ".."))
    return "".join(letter if letter.isprintable() else "_" for letter in path) or "_"


def is_clutter(name: str) -> bool:
    """Whether an operating system, an editor or a browser left this file, not a claimant."""
    *folders, file = name.replace("\\", "/").lower().split("/")
    if _OF_SAVED_PAGE.fullmatch("/".join([*folders[-1:], file])):
        return True
    return file in _CLUTTER_NAMES or file.startswith(_CLUTTER_PREFIXES) or "__macosx" in folders

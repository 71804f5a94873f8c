"""Bytes to text, in the encodings that Russian users' programs save."""

import re

from charset_normalizer import CharsetMatch, from_bytes

_OF_FILES = ["utf_8", "utf_16", "utf_16_le", "utf_16_be", "utf_32", "cp1251", "cp866", "koi8_r"]
_FOREIGN = re.compile(r"[^\x00-\x7fА-яЁё№]")


def to_text(data: bytes) -> str | None:
    """None when the bytes are no text."""
    reading = min(from_bytes(data, cp_isolation=_OF_FILES, preemptive_behaviour=False), key=_foreign, default=None)
    return None if reading is None else str(reading)


def to_name(data: bytes, code_pages: tuple[str, ...] = ("cp1251",)) -> str:
    """A file's name. It is too short for statistics, so of equal readings the earlier code page wins."""
    order = ["utf_8", *code_pages]
    readings = sorted(from_bytes(data, cp_isolation=order, threshold=1), key=lambda one: order.index(one.encoding))
    return str(min(readings, key=_foreign, default=data.decode(errors="replace")))


def _foreign(reading: CharsetMatch) -> int:
    # With only a word or two to go by, the library cannot tell Russian from Serbian.
    return 0 if reading.encoding == "utf_8" else len(_FOREIGN.findall(str(reading)))

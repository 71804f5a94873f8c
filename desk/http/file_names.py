"""An uploaded file's name, from however its sender encoded it, made safe and kept readable."""

import re
import unicodedata
from contextlib import suppress
from email.errors import HeaderParseError
from email.header import decode_header, make_header
from pathlib import PurePosixPath
from urllib.parse import unquote

from python_multipart.multipart import parse_options_header

from rules.common.encoding import to_name

_LONGEST = 200
_LONGEST_SUFFIX = 10
_EXTENDED = re.compile(rb";\s*filename\*\s*=\s*\"?([\w-]+)'[\w-]*'([^;\"]+)", re.IGNORECASE)
_ESCAPED_LETTER = re.compile(r"%[C-F][0-9A-F]%[89AB][0-9A-F]", re.IGNORECASE)


def sent_name(disposition: bytes) -> str | None:
    """From a part's Content-Disposition. None when the part is a plain field."""
    if extended := _EXTENDED.search(disposition):
        with suppress(LookupError, UnicodeError):
            return unquote(extended[2].decode(), extended[1].decode(), "strict")
    raw = parse_options_header(disposition)[1].get(b"filename")
    if raw is None:
        return None
    name = to_name(raw)
    # .NET sends MIME words, aiohttp escapes every letter, and browsers escape quotation marks.
    with suppress(LookupError, UnicodeError, HeaderParseError):
        if name.startswith("=?"):
            return str(make_header(decode_header(name)))
        if _ESCAPED_LETTER.search(name):
            return unquote(name, errors="strict")
    return name.replace("%22", '"')


def safe_name(name: str) -> str:
    """A relative path keeps its folders; any other keeps only its last part. Invisible characters go."""
    spaced = " ".join(unicodedata.normalize("NFC", name).split())
    visible = "".join(letter for letter in spaced if letter.isprintable())
    parts = [part.strip() for part in re.split(r"[/\\]", visible)]
    if not parts[0] or re.fullmatch(r"[A-Za-z]:", parts[0]) or ".." in parts or len(visible) > _LONGEST:
        parts = parts[-1:]
    path = "/".join(part for part in parts if part.strip(".")) or "file"
    if len(path) <= _LONGEST:
        return path
    suffix = PurePosixPath(path).suffix[:_LONGEST_SUFFIX]
    return f"{path[: _LONGEST - len(suffix) - 1]}…{suffix}"

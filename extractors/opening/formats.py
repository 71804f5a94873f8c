"""Tells a file's format from its first bytes. Names and extensions prove nothing."""

import base64
import binascii
import re
from enum import Enum, auto
from typing import IO

HEAD_BYTES = 16384


class Format(Enum):
    PDF = auto()
    IMAGE = auto()
    ZIP = auto()
    """Also DOCX, XLSX and OpenDocument files."""
    RAR = auto()
    SEVEN_ZIP = auto()
    TAR = auto()
    COMPRESSED = auto()
    """One file under gzip, bzip2 or xz."""
    OLE = auto()
    """DOC, XLS, Outlook's MSG, `Thumbs.db`, and any Office file with a password."""
    MIME = auto()
    """Mail, and web pages saved as one file."""
    RTF = auto()
    HTML = auto()
    XML = auto()
    TEXT = auto()
    SIGNATURE = auto()
    CLUTTER = auto()
    UNKNOWN = auto()


_MAGIC = {
    Format.TAR: rb".{257}ustar[\x00 ]|[^\x00].{98}\x00[0-7 ]{6}[0-7 \x00]{42}[0-7 ]{6}[\x00 ]{2}",
    Format.IMAGE: rb"\xff\xd8\xff|\x89PNG\r\n|II[*+]\x00|MM\x00[*+]|RIFF....WEBP|GIF8[79]a|BM....\x00\x00\x00\x00"
    rb"|....ftyp(hei[cxms]|hev[cx]|mif1|msf1|avif)|\x00\x00\x00\x0cjP  ",
    Format.ZIP: rb"(PK00|PK\x07\x08)?PK\x03\x04|PK\x05\x06",
    Format.RAR: rb"Rar!\x1a\x07",
    Format.SEVEN_ZIP: rb"7z\xbc\xaf\x27\x1c",
    Format.COMPRESSED: rb"\x1f\x8b\x08|BZh[1-9]1AY&SY|\xfd7zXZ\x00",
    Format.OLE: rb"\xd0\xcf\x11\xe0",
    Format.RTF: rb"(\xef\xbb\xbf)?\s*\{\\rtf",
    # Finder's files; the settings that Acrobat attaches to a PDF; a signer's certificate, and PGP's signature.
    Format.CLUTTER: rb"\x00\x00\x00\x01Bud1|\x00\x05\x16\x07|<<\s+/ASCII85EncodePages"
    rb"|\x30\x82..\x30\x82..\xa0\x03\x02\x01\x02|\s*-----BEGIN (CERTIFICATE|PGP SIGNATURE)-----",
    # Containers that are not opened, and may begin with a PDF: winmail.dat, CAB, cpio, ar, ARJ, LHA.
    Format.UNKNOWN: rb"\x78\x9f\x3e\x22|MSCF\x00|07070[127]|\xc7\x71|!<arch>\n|\x60\xea|..-lh\d-",
}
_PATTERNS = {kind: re.compile(magic, re.DOTALL) for kind, magic in _MAGIC.items()}
_CMS_OID = bytes.fromhex("06092a864886f70d0107")
_ARMOUR = re.compile(rb"-----[A-Z0-9 ]+-----|\s|\xef\xbb\xbf")
_HEADERS = re.compile(rb"(?:\xef\xbb\xbf)?\s*(?:From .*\n)?[!-9;-~]+:.*\n(?:(?:[!-9;-~]+:|[ \t]).*\n)*")
_OF_MAIL = re.compile(rb"(?im)^(?:mime-version|received|message-id|return-path):|^content-type:\s*(?:multipart|text)/")
_OF_LETTER = re.compile(rb"(?im)^(?:from|to|subject|date):")
_FIRST_TAG = re.compile(rb"(?:\s|<\?.*?\?>|<!--.*?-->)*+<(?:!doctype\s+)?([!\w\x80-\xff]+)", re.I | re.DOTALL)
_HTML_TAG = re.compile(rb"(?i)html|head|body|meta|title|style|link|script|table|div|p|h\d|span|font|center|br?|img|pre")
_CONTROLS = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_UTF16 = re.compile(rb"\xff\xfe|\xfe\xff|.?(?:[^\x00][\x00\x04]){8}", re.DOTALL)


def format_of(stream: IO[bytes]) -> Format:
    stream.seek(0)
    head = stream.read(HEAD_BYTES)
    stream.seek(0)
    return detect(head)


def detect(head: bytes) -> Format:
    head = head[:HEAD_BYTES]
    for kind, magic in _PATTERNS.items():
        if magic.match(head):
            return kind
    if _is_cms(head) or _is_cms(from_base64(head)):
        return Format.SIGNATURE
    if (headers := _HEADERS.match(head)) and (_OF_MAIL.search(headers[0]) or len(_OF_LETTER.findall(headers[0])) > 2):
        return Format.MIME
    # Mail gateways put bytes before the header, and viewers allow for a kilobyte of them.
    if b"%PDF-" in head[:1024]:
        return Format.PDF
    if _CONTROLS.search(head[:1024]) and not _UTF16.match(head):
        return Format.UNKNOWN
    narrow = head.replace(b"\x00", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \r\n")
    if tag := _FIRST_TAG.match(narrow):
        return Format.HTML if _HTML_TAG.fullmatch(tag[1]) else Format.XML
    return Format.XML if narrow.startswith(b"<?xml") else Format.TEXT


def from_base64(text: bytes) -> bytes:
    """Empty if `text` is not Base64, with or without PEM's header lines, in one byte a letter or two."""
    letters = _ARMOUR.sub(b"", text.removeprefix(b"\xff\xfe").replace(b"\0", b""))
    try:
        return base64.b64decode(letters[: len(letters) // 4 * 4], validate=True)
    except binascii.Error:
        return b""


def _is_cms(head: bytes) -> bool:
    return head.startswith(b"\x30") and _CMS_OID in head[:20]

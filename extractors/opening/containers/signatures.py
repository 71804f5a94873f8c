"""Electronic signatures (CMS). A detached one is no document; an attached one has the document inside."""

from functools import partial
from typing import IO

from asn1crypto import cms

from extractors.opening.allowance import Allowance, whole
from extractors.opening.formats import from_base64
from extractors.opening.parts import Harmless, InnerFile, Part
from extractors.problems import Unreadable

_TIME_STAMP = "1.2.840.113549.1.9.16.1.4"


def signed_content(stream: IO[bytes], allowance: Allowance) -> Part:
    """The signature itself is not verified."""
    data = whole(stream)
    message = cms.ContentInfo.load(data if data.startswith(b"\x30") else from_base64(data))
    if message["content_type"].native != "signed_data":
        raise Unreadable("password_protected")
    signed = message["content"]["encap_content_info"]
    kind = signed["content_type"].native
    if kind not in ("data", _TIME_STAMP):
        raise Unreadable("unsupported_format")
    content = signed["content"].native if kind == "data" else None
    return Harmless() if content is None else InnerFile("", partial(allowance.unpack, [content]))

"""MIME files: saved mail (`.eml`), and web pages saved whole (`.mht`)."""

import email
import email.policy
import re
from collections.abc import Iterator
from email.errors import CloseBoundaryNotFoundDefect, StartBoundaryNotFoundDefect
from email.message import EmailMessage
from functools import partial
from typing import IO, Any

from extractors.opening.allowance import Allowance, whole
from extractors.opening.containers.letters import attachment, is_missed_in_letter, letter
from extractors.opening.flow.blocks import Block, PageBreak
from extractors.opening.formats import Format, detect, from_base64
from extractors.opening.office.html import html_blocks
from extractors.opening.office.plain import text_blocks
from extractors.opening.parts import Harmless, UnreadPart
from extractors.problems import Unreadable
from rules.common.encoding import to_text

_OF_WEB_PAGES = re.compile(r"text/css|.*(?:javascript|font|svg|x-icon|microsoft\.icon|x-mso|officetheme).*|text/xml")
_ENVELOPES = re.compile(r"text/(?:x-)?vcard|message/(?:delivery-status|disposition-notification)")
_BODIES = ("text/plain", "text/html")
_CUT_SHORT = (CloseBoundaryNotFoundDefect, StartBoundaryNotFoundDefect)
_AS_WRITTEN = email.policy.default.clone(max_line_length=0, refold_source="none")


def mime_blocks(stream: IO[bytes], allowance: Allowance) -> Iterator[Block]:
    data = whole(stream).removeprefix(b"\xef\xbb\xbf").lstrip()
    allowance.check(files=len(re.findall(rb"(?im)^content-type:", data)) - 2)
    message: Any = email.message_from_bytes(data, policy=_AS_WRITTEN)
    leaves = list(_leaves(message))
    is_web_page = _is_web_page(message)
    styles = [_text(leaf) for leaf in leaves if leaf.get_content_type() == "text/css"]
    saved = {_last_name(leaf.get("Content-Location")) for leaf in leaves} | {""}
    is_missed = partial(_is_unsaved, saved) if is_web_page else is_missed_in_letter
    body: list[Block] = []
    files: list[Block] = []
    for number, leaf in enumerate(leaves, 1):
        kind, inline = leaf.get_content_type(), is_web_page or _is_inline(leaf)
        if _is_body(leaf):
            body += (
                text_blocks(_text(leaf))
                if kind == "text/plain"
                else html_blocks(_text(leaf), allowance, styles, is_missed)
            )
            body += [PageBreak()] * is_web_page
        elif _ENVELOPES.fullmatch(kind) or (inline and _OF_WEB_PAGES.fullmatch(kind) and _is_resource(leaf)):
            files.append(Harmless())
        else:
            files.append(attachment(_name(leaf, number), _content(leaf), allowance, inline=inline))
    yield from body if is_web_page else [letter(body)]
    yield PageBreak()
    yield from files
    # A mailbox holds its messages one after another.
    if detect(following := (message.epilogue or "").encode(errors="surrogateescape")) is Format.MIME:
        yield attachment("next.eml", following, allowance, inline=False)
    if any(isinstance(defect, _CUT_SHORT) for part in message.walk() for defect in part.defects):
        yield UnreadPart("damaged_file")


def _is_web_page(message: EmailMessage) -> bool:
    if any("Content-Location" in part and part.get_content_type() == "text/html" for part in message.walk()):
        return "To" not in message
    has_envelope = any(name in message for name in ("To", "Received", "Message-ID"))
    has_sender = any(name.lower() == "from" and "@" in value for name, value in message.raw_items())
    return message.get_content_type() in ("multipart/related", "text/html") and not (has_envelope or has_sender)


def _leaves(part: Any) -> Iterator[EmailMessage]:
    if part.get_content_maintype() != "multipart" or not part.is_multipart():
        yield part
        return
    branches = [list(_leaves(child)) for child in part.get_payload()]
    # Alternatives say the same, the fullest last; but a mailer may hang the files on any one of them.
    fullest = next((branch for branch in reversed(branches) if any(map(_says_something, branch))), None)
    for branch in branches:
        is_repeat = part.get_content_subtype() == "alternative" and branch is not fullest
        yield from (leaf for leaf in branch if not (is_repeat and _is_body(leaf)))


def _is_body(leaf: EmailMessage) -> bool:
    if leaf.get_content_type() not in _BODIES or leaf.is_attachment() or leaf.get_filename():
        return False
    # A part that does not say what it is counts as text.
    return "Content-Type" in leaf or detect(_content(leaf)) is Format.TEXT


def _says_something(leaf: EmailMessage) -> bool:
    return _is_body(leaf) and bool(_content(leaf).strip())


def _is_inline(leaf: EmailMessage) -> bool:
    return "Content-ID" in leaf or not leaf.is_attachment()


def _is_resource(leaf: EmailMessage) -> bool:
    return "Content-Location" in leaf or leaf.get_content_maintype() == "image" or leaf.get_content_subtype() == "css"


def _last_name(address: object) -> str:
    return str(address or "").partition("?")[0].rpartition("/")[2]


def _is_unsaved(saved: set[str], address: str) -> bool:
    return not address.startswith("cid:") and _last_name(address) not in saved


def _name(leaf: EmailMessage, number: int) -> str:
    located = _last_name(leaf.get("Content-Location"))
    return leaf.get_filename() or located or f"{number}.{leaf.get_content_subtype().replace('rfc822', 'eml')}"


def _content(leaf: Any) -> bytes:
    if leaf.is_multipart():  # a forwarded message, which the parser has taken apart too
        message = b"".join(inner.as_bytes() for inner in leaf.get_payload())
        return from_base64(message) if leaf.get("Content-Transfer-Encoding", "").lower() == "base64" else message
    return bytes(leaf.get_payload(decode=True) or b"")


def _text(leaf: EmailMessage) -> str:
    try:
        return _content(leaf).decode(leaf.get_content_charset() or "ascii")
    except (LookupError, UnicodeError):
        if (text := to_text(_content(leaf))) is None:
            raise Unreadable("damaged_file") from None
        return text

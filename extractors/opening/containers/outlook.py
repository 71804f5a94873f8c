"""Mail as Outlook saves it (`.msg`): a compound file with a stream for each property."""

from collections.abc import Callable, Iterable, Iterator

from extractors.file_names import shown_name
from extractors.opening.containers.letters import attachment, is_missed_in_letter, letter
from extractors.opening.flow.blocks import Block
from extractors.opening.office.html import html_blocks
from extractors.opening.office.plain import text_blocks
from extractors.opening.office.rtf import rtf_blocks
from extractors.opening.ole_folders import OleFolder
from extractors.opening.parts import InnerStorage, Part, UnreadPart
from rules.common.encoding import to_text

# Property tags, from Microsoft's MS-OXPROPS.
_BODY, _HTML_BODY, _RTF_BODY = "1000", "1013", "1009"
_CONTENT, _CONTENT_ID = "3701", "3712"
_NAMES = "3707", "3704", "3001"
_BYTES, _UNICODE, _EIGHT_BIT, _OBJECT = "0102", "001F", "001E", "000D"


def outlook_blocks(message: OleFolder, inner: Callable[[str, OleFolder], InnerStorage]) -> Iterator[Block]:
    yield letter(_body(message))
    attached = [folder for folder in message.folders() if folder.name.startswith("__attach_version")]
    for number, folder in enumerate(attached, 1):
        yield _attached(folder, next(filter(None, (_text(folder, tag) for tag in _NAMES)), str(number)), inner)


def _body(message: OleFolder) -> Iterable[Block]:
    if html := message.read(_stream(_HTML_BODY, _BYTES)) or _text(message, _HTML_BODY):
        return html_blocks(html, message.allowance, is_missed=is_missed_in_letter)
    if text := _text(message, _BODY):
        return text_blocks(text)
    if packed := message.read(_stream(_RTF_BODY, _BYTES)):
        from compressed_rtf import decompress

        message.allowance.check_text(len(packed))
        return rtf_blocks(decompress(packed), message.allowance)
    return []


def _attached(folder: OleFolder, name: str, inner: Callable[[str, OleFolder], InnerStorage]) -> Part:
    if folder.has(content := _stream(_CONTENT, _BYTES)):
        return attachment(name, folder.read(content), folder.allowance, inline=bool(_text(folder, _CONTENT_ID)))
    for storage in folder.folders():
        if storage.name == _stream(_CONTENT, _OBJECT):
            return inner(shown_name(name), storage)
    return UnreadPart("linked_content", shown_name(name))


def _stream(tag: str, kind: str) -> str:
    return f"__substg1.0_{tag}{kind}"


def _text(folder: OleFolder, tag: str) -> str:
    wide = folder.read(_stream(tag, _UNICODE)).decode("utf-16-le", "replace")
    return (wide or to_text(folder.read(_stream(tag, _EIGHT_BIT)).rstrip(b"\0")) or "").rstrip("\0")

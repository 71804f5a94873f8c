"""Tells what a compound file is: DOC, XLS, Outlook's mail, or the wrapper of a file embedded in a document."""

import re
import struct
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import IO, TypeAlias

from extractors.opening.allowance import Allowance, blocks_of
from extractors.opening.flow.blocks import Block
from extractors.opening.office.embedded import packaged_file
from extractors.opening.ole_folders import OleFolder
from extractors.opening.parts import Harmless, InnerFile, InnerStorage, Part
from extractors.problems import Unreadable

SetPages: TypeAlias = Callable[[Iterable[Block]], Iterator[Part]]
_LOCKED = "EncryptedPackage"
_WHOLE_FILES = ("Package", "CONTENTS", "package_stream")
_HARMLESS = ("Catalog", "Equation Native", "\x03OCXNAME")
"""Of `Thumbs.db`, a formula, and a button."""
_SHEETS_OBJECT = re.compile(r"MBD[0-9A-F]{8}")


def compound_blocks(stream: IO[bytes], allowance: Allowance, set_pages: SetPages) -> Iterator[Block]:
    try:
        root = OleFolder.root(stream, allowance)
    except (OSError, ValueError, OverflowError, MemoryError, struct.error) as error:
        stream.seek(0)
        is_locked = any(_LOCKED.encode("utf-16-le") in block for block in blocks_of(stream))
        raise Unreadable("password_protected" if is_locked else "damaged_file") from error
    return _blocks(root, set_pages)


def _blocks(folder: OleFolder, set_pages: SetPages) -> Iterator[Block]:
    def inner(name: str, storage: OleFolder) -> InnerStorage:
        return InnerStorage(name, lambda: set_pages(_blocks(storage, set_pages)))

    if folder.has(_LOCKED):
        raise Unreadable("password_protected")
    if folder.has("WordDocument"):
        from extractors.opening.office.doc import doc_blocks

        yield from doc_blocks(folder)
    elif workbook := folder.read("Workbook") or folder.read("Book"):
        from extractors.opening.office.xls import xls_blocks

        yield from xls_blocks(workbook, folder.allowance)
    elif folder.has("__properties_version1.0") or any(one.name.startswith("__attach_") for one in folder.folders()):
        from extractors.opening.containers.outlook import outlook_blocks

        yield from outlook_blocks(folder, inner)
    else:
        yield _wrapped(folder)
    pools = [one for one in folder.folders() if one.name == "ObjectPool"]
    objects = [one for pool in pools for one in pool.folders()]
    objects += [one for one in folder.folders() if _SHEETS_OBJECT.fullmatch(one.name)]
    yield from (inner(f"object{number}", one) for number, one in enumerate(objects, 1))


def _wrapped(folder: OleFolder) -> Part:
    if native := folder.read("\x01Ole10Native"):
        return packaged_file(native[4:], "", folder.allowance)
    if content := next(filter(None, map(folder.read, _WHOLE_FILES)), None):
        return InnerFile("", partial(folder.allowance.unpack, [content]))
    if any(map(folder.has, _HARMLESS)):
        return Harmless()
    raise Unreadable("unsupported_format")

"""The parts of a zipped office file. What its reader did not ask for is harmless by name, or is opened as a file."""

import posixpath
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from extractors.opening.allowance import Allowance
from extractors.opening.markup import parse
from extractors.opening.parts import InnerFile
from extractors.opening.zip_entries import ZipEntries

_MACHINERY = re.compile(
    r"""\[content_types]\.xml | mimetype | (.*/)?(_rels|meta-inf|docprops|docmetadata|customxml|customui|_xmlsignatures
    |theme|fonts|glossary|activex|printersettings|ctrlprops|webextensions|persons|threadedcomments|pivotcache|pivottables
    |tables|querytables|externallinks|revisions|featurepropertybag|thumbnails|configurations2|objectreplacements|basic
    |scripts|dialogs|\[trash])/.* | (word|xl)/(?!comments\d*\.xml)[^/]+\.(xml|bin) | xl/drawings/[^/]+\.vml
    | (.*/)?(meta\.xml|settings\.xml|styles\.xml|manifest\.rdf|layout-cache)
    | (word/|xl/)?(media|pictures)/[^/]+\.(png|jpe?g|gif|bmp|tiff?|emf|wmf|svg|svm|wdp|webp|bin)""",
    re.VERBOSE,
)
"""Settings, styles and indexes; and pictures, which count only where the document shows them."""


@dataclass(frozen=True)
class PartLink:
    kind: str
    part: str | None
    """None for what lies outside the file."""


class OfficePackage:
    def __init__(self, archive: ZipEntries, allowance: Allowance) -> None:
        self._archive = archive
        self._allowance = allowance
        # 1C writes names in other letter case than its own links to them.
        self._entries = {entry.filename.replace("\\", "/").lower(): entry for entry in archive.entries}
        self._used: set[str] = set()
        self._loaders: dict[str, Callable[[], bytes]] = {}

    def main_part(self) -> str:
        linked = [link.part or "" for link in self.links("").values() if link.kind == "officeDocument"]
        usual = ["word/document.xml", "xl/workbook.xml", "content.xml"]
        return next((part for part in linked + usual if self.has(part)), "")

    def has(self, part: str | None) -> bool:
        return (part or "").lower() in self._entries

    def pass_over(self, part: str) -> None:
        """For a part that its own program would not show."""
        self._used.add(part.lower())

    def read(self, part: str) -> bytes:
        entry = self._entries[part.lower()]
        self._allowance.check_file(entry.file_size)
        if part.lower() not in self._used:
            self._allowance.spend(size=entry.file_size)
        self.pass_over(part)
        return b"".join(self._archive.blocks(entry))

    def loader(self, part: str | None) -> Callable[[], bytes] | None:
        """The same for the same part, so that a picture shown many times is looked at once."""
        return self._loaders.setdefault(part, partial(self.read, part)) if part and self.has(part) else None

    def xml(self, part: str | None) -> Element:
        """An empty element if there is no such part."""
        if not (part and self.has(part)):
            return Element("absent")
        self._allowance.check_text(size := self._entries[part.lower()].file_size)
        self._allowance.spend(size=size if part.lower() in self._used else 0)
        return parse(self.read(part))

    def links(self, part: str) -> dict[str | None, PartLink]:
        folder, name = posixpath.split(part)
        return {
            link.get("Id"): PartLink(
                link.get("Type", "").rpartition("/")[2],
                None if link.get("TargetMode") == "External" else resolved(folder, link.get("Target", "")),
            )
            for link in self.xml(posixpath.join(folder, "_rels", f"{name}.rels"))
        }

    def left_over(self) -> Iterator[InnerFile]:
        known = {self._entries[part] for part in self._entries if part in self._used or _MACHINERY.fullmatch(part)}
        yield from self._archive.files([entry for entry in self._archive.entries if entry not in known])


def resolved(folder: str, target: str) -> str:
    return posixpath.normpath(posixpath.join(folder, unquote(target))).lstrip("/")


def linked(links: dict[str | None, PartLink], *kinds: str) -> list[str]:
    return [link.part for link in links.values() if link.kind in kinds and link.part]

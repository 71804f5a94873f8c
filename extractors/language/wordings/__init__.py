"""How papers word things: a data file for each family of papers, and `common.yaml` for what any paper may carry.

docs/facts.md describes the files.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Literal, TypeAlias, get_args

import yaml

from rules.model.vocabulary import Kind

Sort: TypeAlias = Literal["dates", "sums", "names", "numbers", "codes", "words"]
"""What a wording points to. `words` are read from the wording itself, or from the text beside it."""
Use: TypeAlias = Literal["captions", "heads", "verbs"]

_INNERMOST_GROUP = re.compile(r"([(\[])([^()\[\]]*)[)\]]")


@dataclass(frozen=True)
class Wording:
    name: str
    sort: Sort
    patterns: Mapping[Use, str]
    stems: tuple[str, ...]
    """How words begin that touch on the thing without naming it."""
    akin: tuple[str, ...]
    """Other wordings whose value is often this one's too."""

    def phrases(self, use: Use) -> set[tuple[str, ...]]:
        return {phrase for pattern in self.patterns.get(use, "").split(",") for phrase in _spelt_out(pattern) if phrase}


@dataclass(frozen=True)
class Glossary:
    """The wordings that a kind of paper may use."""

    wordings: Mapping[str, Wording]
    aliases: Mapping[str, str]

    def of(self, fact: str) -> Wording | None:
        return self.wordings.get(self.aliases.get(fact, fact))


@cache
def every_wording() -> dict[str, Wording]:
    return {wording.name: wording for family in _families().values() for wording in _wordings(family)}


@cache
def glossary(kind: Kind) -> Glossary:
    family = next((family for family in _families().values() if kind in family.get("kinds", {})), {})
    names = [wording.name for own in (_families()["common"], family) for wording in _wordings(own)]
    wordings = {name: every_wording()[name] for name in (*names, *family.get("borrows", ()))}
    return Glossary(wordings, family.get("kinds", {}).get(kind, {}))


def speaks_of(fact: str, plain: str) -> bool | None:
    """Whether any word of a text touches on the fact; None if no stems are listed under the fact's name."""
    wording = every_wording().get(fact)
    if not (wording and wording.stems):
        return None
    return any(word.startswith(wording.stems) for word in re.findall("[а-яa-z]+|‰", plain))


@cache
def caption_words() -> frozenset[str]:
    patterns = (pattern for wording in every_wording().values() for pattern in wording.patterns.values())
    return frozenset(word for pattern in patterns for word in re.findall("[а-я]+", pattern))


@cache
def _families() -> dict[str, dict[str, Any]]:
    files = sorted(Path(__file__).parent.glob("*.yaml"))
    return {file.stem: yaml.load(file.read_bytes(), yaml.CSafeLoader) for file in files}


def _wordings(family: Mapping[str, Any]) -> Iterator[Wording]:
    for sort in get_args(Sort):
        for name, entry in family.get(sort, {}).items():
            patterns = {use: entry[use] for use in get_args(Use) if use in entry}
            stems, akin = (tuple(entry.get(key, "").split()) for key in ("stems", "akin"))
            yield Wording(name, sort, patterns, stems, akin)


def _spelt_out(pattern: str) -> Iterator[tuple[str, ...]]:
    if not (group := _INNERMOST_GROUP.search(pattern)):
        yield tuple(pattern.split())
        return
    for option in group[2].split("|") + [""] * (group[1] == "["):
        yield from _spelt_out(f"{pattern[: group.start()]} {option} {pattern[group.end() :]}")

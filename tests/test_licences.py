"""`python -m tests.test_licences` prints the table of docs/licences.md."""

import re
import tomllib
from collections import defaultdict
from importlib.metadata import distribution
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parent.parent
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
FAMILIES = {
    "GPL": r"(?<!L)GPL|General Public",
    "LGPL": r"LGPL|Lesser",
    "MPL": r"MPL|Mozilla",
    "Artistic": r"Artistic",
    "Apache": r"Apache",
    "BSD": r"BSD",
    "MIT": r"MIT",
    "PSF": r"PSF|Python Software",
    "ISC": r"ISC",
    "Public domain": r"CC0|Unlicense|Public Domain",
}


def installed_with_the_product():
    waiting, seen = list(map(Requirement, PROJECT["dependencies"] + PROJECT["optional-dependencies"]["scale"])), set()
    while waiting:
        wanted = waiting.pop()
        for extra in {"", *wanted.extras}:
            if (key := (canonicalize_name(wanted.name), extra)) not in seen:
                seen.add(key)
                needs = map(Requirement, distribution(wanted.name).requires or ())
                waiting += [one for one in needs if not one.marker or one.marker.evaluate({"extra": extra})]
    return sorted({name for name, _ in seen})


def family_of(stated):
    """Of a choice of licences, the mildest; of any other list, the strictest."""
    stated = re.sub(r"(?:Lesser|Library or Lesser) General Public", "LGPL", stated)
    found = [family for family, words in FAMILIES.items() if re.search(words, stated)]
    is_choice = " OR " in stated.upper().replace(" OR LATER", "") and " AND " not in stated
    return found[-is_choice] if found else None


def licence_of(name):
    metadata = distribution(name).metadata
    classifiers = [line for line in metadata.get_all("Classifier") or () if line.startswith("License")]
    statements = (metadata["License-Expression"], " OR ".join(classifiers), (metadata["License"] or "")[:200])
    return next(filter(None, map(family_of, filter(None, statements))), None)


def test_nothing_that_comes_with_the_product_is_under_the_gpl_or_an_unknown_licence():
    assert [name for name in installed_with_the_product() if licence_of(name) in ("GPL", None)] == []


def test_the_manual_lists_each_of_them():
    listed = set(re.findall(r"[\w.-]+", (ROOT / "docs" / "licences.md").read_text()))
    assert set(installed_with_the_product()) <= listed, "run: python -m tests.test_licences"


def test_copyleft_is_told_from_the_rest():
    stated = (
        "AGPL-3.0-only",
        "MIT AND GPL-2.0",
        "GNU General Public License v3 or later",
        "LGPL-3.0",
        "GPL-2.0 OR MIT",
    )
    assert list(map(family_of, stated)) == ["GPL", "GPL", "GPL", "LGPL", "MIT"]


if __name__ == "__main__":
    names = defaultdict(list)
    for name in installed_with_the_product():
        names[licence_of(name)].append(name)
    print("| Licence | Packages |\n| --- | --- |")
    print(*(f"| {family} | {', '.join(names[family])} |" for family in (*FAMILIES, None) if names[family]), sep="\n")

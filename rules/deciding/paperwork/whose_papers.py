"""Whether each paper is about the right person."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from rules.claim.case import Case
from rules.claim.findings import Finding, Rank
from rules.claim.papers import STATED_BY
from rules.claim.parties import ANYBODYS_PAPERS
from rules.common.names import is_full_enough, same_but_for_surname


def check_names(case: Case) -> Iterator[Finding]:
    """Reports strangers' papers, and puts in doubt those that do not show whose they are."""
    papers, names = case.papers, case.parties.names
    renamed: dict[str, dict[int, str]] = defaultdict(dict)
    for index in papers.of(STATED_BY["person"]):
        document = papers.documents[index]
        name, expected = document.facts.get("person"), case.parties.expected_on(document.kind)
        if document.kind in ANYBODYS_PAPERS or (name is None and index in papers.carried):
            continue
        fits = name is not None and (not expected or names.among(str(name.value), expected))
        if name is None or (fits and not is_full_enough(str(name.value))):
            papers.doubt_paper(index, papers.about("name_unread", index, ("facts", "ruling"), "person"))
        elif not fits and index not in papers.doubted:  # a doubted paper counts for nothing as it is
            code = "somebody_else" if name.sure else "name_unsure"
            stranger = papers.about(
                code, index, ("facts", "pages", "ruling"), "person", name=name.value, expected=expected[0]
            )
            party = next((one for one in expected if same_but_for_surname(str(name.value), one)), None)
            if not name.sure:
                papers.doubt_paper(index, stranger)
                yield stranger
            elif party and not case.findings.ruling(stranger):
                renamed[party][index] = str(name.value)
            else:
                yield replace(stranger, rank=Rank.FILE_DOUBT)
    for party, stated in renamed.items():
        yield from _other_surnames(case, party, stated)
    yield from _attorneys(case)


def _other_surnames(case: Case, party: str, stated: dict[int, str]) -> Iterator[Finding]:
    """One question for each surname, however many papers bear it."""
    names = case.parties.names
    for name in names.distinct(sorted(stated.values(), key=lambda one: (-len(one), one))):
        refs = tuple((index, "person") for index, other in stated.items() if names.same(name, other))
        values = {"name": name, "expected": party}
        yield Finding("surname_differs", Rank.FILE_DOUBT, values, refs=refs, ways_out=("ruling", "facts", "pages"))


def _attorneys(case: Case) -> Iterator[Finding]:
    parties, stated = case.parties, case.papers.statements("attorney")
    by_proxy = case.manifest.claimant == "representative" and not parties.guardians_of(parties.payee)
    if by_proxy and not any(parties.names.among(found.value, parties.applicants) for found in stated):
        for found in stated:
            values = {"name": found.value, "expected": parties.applicant}
            yield case.papers.about("another_attorney", found.document, ("facts", "ruling"), "attorney", **values)

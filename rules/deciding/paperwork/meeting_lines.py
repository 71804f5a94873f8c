"""Which of a file's papers meet a line of the list. Some must be a certain person's, and some must be new."""

from rules.claim.case import Case
from rules.claim.findings import Finding, Rank
from rules.claim.parties import APPLICATIONS
from rules.common.bank_accounts import ACCOUNT_DIGITS
from rules.common.names import same_but_for_surname
from rules.deciding.paying.accounts import held_for
from rules.model.vocabulary import Kind
from rules.provisions.document_list import Line

_AUTHORITY = (Kind.BIRTH_CERTIFICATE, Kind.GUARDIANSHIP_ACT, Kind.POWER_OF_ATTORNEY)
_EACH_PAYEES = (Kind.BANK_DETAILS, Kind.INHERITANCE_CERTIFICATE, Kind.TAX_CERTIFICATE)
_CONFIRM_DAYS = {"dismissal": (Kind.UNEMPLOYMENT_CERTIFICATE,), "pay_change": (Kind.PAY_CHANGE_STATEMENT,)}


def as_it_applies(case: Case, line: Line) -> Line:
    """A parent or a guardian needs no power of attorney (Family Code 64), but must show who they are."""
    is_a_ward = case.parties.payee in case.parties.minors or case.papers.of((Kind.GUARDIANSHIP_ACT,))
    if line.any_of == (Kind.POWER_OF_ATTORNEY,) and is_a_ward:
        return line.model_copy(update={"any_of": _AUTHORITY})
    return line


def papers_for(case: Case, line: Line) -> list[int]:
    return [] if left_out(case, line) else _of_its_kinds(case, line)


def left_out(case: Case, line: Line) -> list[str]:
    """Where several people need a paper each, those who have none."""
    parties, documents = case.parties, case.papers.documents
    if Kind.IDENTITY_DOCUMENT in line.any_of:
        people = parties.applicants
    elif line.any_of[0] in _EACH_PAYEES:
        people = parties.payees
    else:
        return []
    if len(parties.entitled) < 2:
        return []
    found = _of_its_kinds(case, line)
    if any(index in case.papers.doubted for index in found):  # it may be anybody's, and a handler is asked whose
        return []
    if Kind.BANK_DETAILS in line.any_of:
        return [name for name in people if not any(held_for(case, index, name) for index in found)]
    return [name for name in people if not any(parties.is_about(documents[index], name) for index in found)]


def _of_its_kinds(case: Case, line: Line) -> list[int]:
    papers, parties = case.papers, case.parties
    found = papers.of(line.any_of)
    if Kind.IDENTITY_DOCUMENT in line.any_of:
        others = (parties.insured, *parties.entitled)
        return [
            index
            for index in found
            if parties.is_about(papers.documents[index], *parties.applicants)
            or not parties.is_about(papers.documents[index], *others)
        ]
    if Kind.BANK_DETAILS in line.any_of:
        accounts = papers.statements("account", APPLICATIONS)
        return found + [one.document for one in accounts if one.sure or len(one.value) == ACCOUNT_DIGITS]
    if line.any_of == _AUTHORITY:
        return [
            *papers.of((Kind.POWER_OF_ATTORNEY,)),
            *(one.document for one in parties.guardians.get(parties.payee or "", ())),
        ]
    if papers.carried and set(line.any_of) <= set(_confirming_days(case)):
        return [index for index in found if index not in papers.carried]
    return found


def _confirming_days(case: Case) -> tuple[Kind, ...]:
    """A further payment needs a new one of these, whatever an earlier claim proved."""
    if case.risk.event == "incapacity" and case.follows_on():
        return case.counted_papers()
    return _CONFIRM_DAYS.get(case.risk.event, ())


def authority_in_doubt(case: Case) -> list[Finding]:
    """A child's paper that does not name the applicant, though it may be meant to."""
    papers, applicant = case.papers, case.parties.applicant or ""
    doubts = []
    for role in ("mother", "father", "guardian"):
        doubts += papers.unread(role)
        for found in papers.statements(role):
            if not found.sure:
                doubts.append(papers.unsure(found, dispensable=True))
            elif same_but_for_surname(found.value, applicant) and not case.parties.names.same(found.value, applicant):
                values, refs = {"name": found.value, "applicant": applicant}, ((found.document, role),)
                doubts.append(
                    Finding("parents_surname_differs", Rank.QUESTION, values, None, refs, ("facts", "ruling"))
                )
    for index in papers.of(_AUTHORITY[:2]):
        roles = ("guardian",) if papers.documents[index].kind is Kind.GUARDIANSHIP_ACT else ("mother", "father")
        if papers.was_read(index) and not any(role in papers.documents[index].facts for role in roles):
            doubts.append(papers.silent(index, roles[0], dispensable=True))
    return doubts

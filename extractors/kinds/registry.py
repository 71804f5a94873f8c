"""Which reader takes which kind of document."""

from collections.abc import Callable

from extractors.choosing.chooser import Chooser
from extractors.choosing.people import person
from extractors.kinds import (
    accidents,
    banking,
    death,
    disability,
    dismissal,
    employment,
    family,
    identity,
    insurance,
    unemployment,
)
from extractors.kinds.income import read_income_statement
from extractors.kinds.medical import read_medical
from extractors.kinds.parts.hints import hints
from extractors.kinds.sick_leave import read_sick_leave
from extractors.layout.paper import Paper
from extractors.proposals import UNREAD, Answers
from rules.model.vocabulary import KINDS, Kind

# A kind whose only fact is `person` needs no reader, and a reader gives `person` only if it has more to go by.
_READERS: dict[Kind, Callable[[Chooser], Answers]] = {
    Kind.CLAIM_APPLICATION: insurance.read_claim_application,
    Kind.POLICY: insurance.read_policy,
    Kind.IDENTITY_DOCUMENT: identity.read_identity_document,
    Kind.BANK_DETAILS: banking.read_bank_details,
    Kind.MEDICAL_CERTIFICATE: read_medical,
    Kind.DISCHARGE_SUMMARY: read_medical,
    Kind.SICK_LEAVE: read_sick_leave,
    Kind.MSE_CERTIFICATE: disability.read_mse_certificate,
    Kind.WORK_CAPACITY_CERTIFICATE: disability.read_work_capacity_certificate,
    Kind.DISMISSAL_ORDER: dismissal.read_dismissal_order,
    Kind.DISMISSAL_NOTICE: dismissal.read_dismissal_notice,
    Kind.EMPLOYMENT_CONTRACT: employment.read_employment_contract,
    Kind.EMPLOYMENT_RECORD: employment.read_employment_record,
    Kind.UNEMPLOYMENT_CERTIFICATE: unemployment.read_unemployment_certificate,
    Kind.INCOME_STATEMENT: read_income_statement,
    Kind.DEATH_CERTIFICATE: death.read_death_record,
    Kind.DEATH_NOTICE: death.read_death_record,
    Kind.MEDICAL_DEATH_CERTIFICATE: death.read_medical_death_certificate,
    Kind.AUTOPSY_REPORT: death.read_death_record,
    Kind.TOXICOLOGY_REPORT: death.read_toxicology_report,
    Kind.INHERITANCE_CERTIFICATE: death.read_inheritance_certificate,
    Kind.BIRTH_CERTIFICATE: family.read_birth_certificate,
    Kind.MARRIAGE_CERTIFICATE: family.read_marriage_certificate,
    Kind.GUARDIANSHIP_ACT: family.read_guardianship_act,
    Kind.ACCIDENT_REPORT: accidents.read_accident_report,
    Kind.WORK_ACCIDENT_ACT: accidents.read_work_accident_act,
    Kind.TRAVEL_TICKET: accidents.read_travel_ticket,
    Kind.TAX_CERTIFICATE: identity.read_tax_certificate,
    Kind.DEBT_STATEMENT: banking.read_debt_statement,
    Kind.POWER_OF_ATTORNEY: identity.read_power_of_attorney,
}


def read_facts(kind: Kind, paper: Paper) -> Answers:
    return read_with(Chooser(paper, kind))


def read_with(chooser: Chooser) -> Answers:
    kind, specs = chooser.kind, KINDS[chooser.kind].facts
    if not chooser.paper.cells:
        return {}
    answers = _READERS[kind](chooser) if kind in _READERS else {}
    if "person" not in answers and chooser.captions.glossary.of("person"):
        answers["person"] = person(chooser)
    answers |= {name: UNREAD for name, answer in answers.items() if answer is None and chooser.seems_stated(name)}
    if any(spec.hint for spec in specs.values()):
        answers = hints(chooser.paper, answers) | answers
    return {name: answers[name] for name in specs if answers.get(name) is not None}

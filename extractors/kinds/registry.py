"""Which reader takes which kind of document."""

from collections.abc import Callable

from extractors.kinds import (
    accidents,
    banking,
    death,
    disability,
    dismissal,
    employment,
    identity,
    insurance,
    unemployment,
)
from extractors.kinds.income import read_income_statement
from extractors.kinds.medical import read_medical, read_patient
from extractors.kinds.parts.hints import hints
from extractors.kinds.sick_leave import read_sick_leave
from extractors.layout.paper import Paper
from extractors.proposals import Answers
from rules.model.vocabulary import KINDS, Kind

_READERS: dict[Kind, Callable[[Paper], Answers]] = {
    Kind.CLAIM_APPLICATION: insurance.read_claim_application,
    Kind.POLICY: insurance.read_policy,
    Kind.IDENTITY_DOCUMENT: identity.read_identity_document,
    Kind.BANK_DETAILS: banking.read_bank_details,
    Kind.MEDICAL_CERTIFICATE: read_medical,
    Kind.DISCHARGE_SUMMARY: read_medical,
    Kind.RADIOLOGY_REPORT: read_patient,
    Kind.SICK_LEAVE: read_sick_leave,
    Kind.MSE_CERTIFICATE: disability.read_mse_certificate,
    Kind.MSE_REFERRAL: disability.read_examinee,
    Kind.MSE_PROTOCOL: disability.read_examinee,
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
    Kind.ACCIDENT_REPORT: accidents.read_accident_report,
    Kind.WORK_ACCIDENT_ACT: accidents.read_work_accident_act,
    Kind.TRAVEL_TICKET: accidents.read_travel_ticket,
    Kind.PREMIUM_RECEIPT: insurance.read_premium_receipt,
    Kind.TAX_CERTIFICATE: identity.read_tax_certificate,
    Kind.DEBT_STATEMENT: banking.read_debt_statement,
    Kind.CONSENT: identity.read_author,
    Kind.POWER_OF_ATTORNEY: identity.read_author,
}


def read_facts(kind: Kind, paper: Paper) -> Answers:
    specs = KINDS[kind].facts
    answers = _READERS[kind](paper) if kind in _READERS and paper.cells else {}
    if paper.cells and any(spec.hint for spec in specs.values()):
        answers = hints(paper, answers) | answers
    return {name: answers[name] for name in specs if answers.get(name) is not None}

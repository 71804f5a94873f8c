"""Checks on the diagnosis, the days of incapacity and the disability group."""

from typing import Literal

from rules.claim.case import Case
from rules.claim.findings import Blocked, Finding
from rules.claim.outline import Bilingual, Strict
from rules.claim.papers import DEATH_CAUSE, identity
from rules.claim.parties import ADULT_AGE
from rules.claim.spells import SICK_LEAVES, spells
from rules.common import icd
from rules.common.periods import total_days
from rules.model.lenient_fields import Group
from rules.model.vocabulary import MEDICAL
from rules.provisions.checks.base import Check, Effect
from rules.provisions.provision import Setting
from rules.wording import either, label

_SEVERITY = {3: 1, 2: 2, 1: 3, "child": 3}


class RightCause(Check):
    """An accident risk needs an injury, and an illness risk an illness."""

    check: Literal["right_cause"]
    leave: icd.Codes = ()
    """Diagnoses that other checks of the product settle."""

    def examine(self, case: Case) -> Finding | None:
        manner, stated = case.manner(), case.diagnoses()
        if not stated and not manner:
            raise case.papers.absent("icd10")
        codes = [code for code in stated if not icd.within(code, self.leave)]
        if stated and not codes:
            return None
        injuries = {icd.within(code, icd.INJURIES) for code in codes} | ({manner != "illness"} if manner else set())
        wants_injury = case.risk.cause == "accident"
        if injuries == {wants_injury}:
            return None
        shown = [*codes, *([label("manner", manner)] if manner else [])]
        aftermath = wants_injury and icd.matching(codes, icd.AFTER_INJURY) and case.papers.statements("accident_date")
        if len(injuries) > 1 or (aftermath and manner is None):
            return self.found("cause_unclear", judgement=True, diagnosis=shown)
        return self.found("not_an_accident" if wants_injury else "not_an_illness", diagnosis=shown)


class DiagnosisCheck(Check):
    """The cause of death, or every main diagnosis, settles the clause. One among others is a question."""

    check: Literal["diagnosis"]
    codes: icd.Codes
    what: Bilingual
    from_age: int = 0

    def examine(self, case: Case) -> Finding | None:
        stated = case.diagnoses()
        if not (listed := icd.matching(stated, self.codes)):
            return None
        if self.from_age and case.age(case.when("onset")) < self.from_age:
            return None
        causes = [stated]
        if case.risk.event == "death":
            causes = [case.papers.each("icd10", DEATH_CAUSE) or stated, case.papers.each("external_cause")]
        settled = self.effect == "refuse" and any(codes and set(codes) <= set(listed) for codes in causes)
        code = "diagnosis_excluded" if settled else "diagnosis_to_judge"
        return self.found(code, judgement=not settled, diagnosis=listed, what=self.what.words)


class ShortestTreatment(Check):
    """Some injuries count as an accident only when they last long enough."""

    check: Literal["shortest_treatment"]
    codes: icd.Codes
    what: Bilingual
    days: Setting

    def examine(self, case: Case) -> Finding | None:
        stated = case.diagnoses()
        if not stated or icd.matching(stated, self.codes) != stated:
            return None
        least = case.terms.setting(self.days)
        if case.risk.event == "incapacity":
            if (days := case.day_count()) < least:
                case.insist_on_all_days(least)
        else:
            kinds = [kinds for kinds in (MEDICAL, SICK_LEAVES) if case.papers.of(kinds)]
            days = max(total_days(spells(case.papers, case.findings, one)) for one in kinds)
        if days >= least:
            return None
        return self.found("treatment_too_short", what=self.what.words, diagnosis=stated, days=days, least=least)


class UnbrokenLeave(Check):
    check: Literal["unbroken_leave"]

    def examine(self, case: Case) -> Finding | None:
        least, run = case.term("min_days"), case.days()[0]
        if run.days >= least:
            return None
        case.insist_on_all_days(least)
        return self.found("leave_too_short", days=run.days, least=least, first=run.first, last=run.last)


class LeaveCause(Check):
    """Sick leaves issued for something that the risk does not cover."""

    check: Literal["leave_cause"]
    codes: list[str]

    def examine(self, case: Case) -> Finding | None:
        papers = case.papers
        stated = papers.statements("cause_code")
        listed = [found for found in stated if found.value in self.codes]
        if not listed:
            # A diagnosis of the insured's own bears out a doubtful code; without one, the code alone tells.
            if self.effect == "refuse":
                alone = not papers.statements("icd10", MEDICAL)
                doubts = [papers.unsure(found, dispensable=True) for found in stated if alone and not found.sure]
                case.findings.insist(*doubts, *papers.unread("cause_code", expected=alone))
            return None
        if not (sure := [found for found in listed if found.sure]):
            raise Blocked(*map(papers.unsure, listed))
        if self.effect == "refuse":  # the other leaves may have the same cause, which would settle it
            others = [found for found in stated if not found.sure and found.value not in {one.value for one in sure}]
            doubts = [papers.unsure(found, dispensable=True) for found in others]
            case.findings.insist(*doubts, *papers.unread("cause_code", expected=True))
        days = [papers.statement(found.document, bound) for found in sure for bound in ("start", "end")]
        papers.rely_on(*sure, *(day for day in days if day and day.sure))
        codes = sorted({found.value for found in sure})
        settled = self.effect == "refuse" and len(listed) == len(papers.of(SICK_LEAVES))
        settled = settled and all(found.value in codes for found in listed)
        finding = self.found("leave_excluded" if settled else "leave_to_judge", judgement=not settled, codes=codes)
        finding.about = repr(sorted({identity(papers.documents[found.document]) for found in listed}))
        return finding


class CoveredGroup(Check):
    check: Literal["covered_group"]
    groups: list[Group]

    def examine(self, case: Case) -> Finding | None:
        if (group := case.papers.one("group")) in self.groups:
            return None
        covered = either(label("group", one) for one in self.groups)
        return self.found("group_not_covered", group=label("group", group), covered=covered)


class GroupFitsAge(Check):
    check: Literal["group_fits_age"]
    effect: Effect = "review"

    def examine(self, case: Case) -> Finding | None:
        group, age = case.papers.one("group"), case.age(case.when("disability"))
        if group != "child" or age < ADULT_AGE:
            return None
        return self.found("group_misfits_age", group=label("group", group), age=age)


class ReExamination(Check):
    """A group set on re-examination, when nothing was paid for this accident's disability before."""

    check: Literal["re_examination"]

    def examine(self, case: Case) -> Finding | None:
        if case.paid_for_this_event([case.risk_id]):
            return None
        if case.papers.maybe("first_time", expected=self.effect == "refuse") is not False:
            return None
        group = case.papers.one("group")
        before = [payment.group for payment in case.earlier if payment.risk == case.risk_id]
        # With nothing paid, the group before may have been the lightest.
        worse = group != "child" and all(one is None or _SEVERITY[group] > _SEVERITY[one] for one in before or [3])
        if worse or self.effect != "refuse":
            return self.found("re_examination_to_judge", judgement=True, group=label("group", group))
        return self.found("re_examination", group=label("group", group))


class HeavierGroup(Check):
    """After a payment for this accident's disability, only a heavier group pays again."""

    check: Literal["heavier_group"]

    def examine(self, case: Case) -> Finding | None:
        for payment in case.paid_for_this_event([case.risk_id]):
            if payment.group and _SEVERITY[group := case.papers.one("group")] <= _SEVERITY[payment.group]:
                return self.found(
                    "group_not_heavier", group=label("group", group), before=label("group", payment.group)
                )
        return None


class DiseaseRow(Strict):
    row: str
    what: Bilingual
    codes: icd.Codes = ()
    procedure: str | None = None
    procedure_for: icd.Codes = ()
    """The diagnoses for which that operation is the one the row means. Left out: any."""
    needs_doctor: bool = False


class ListedDisease(Check):
    """The diagnosis, or the operation it led to, must be a row of the product's table."""

    check: Literal["listed_disease"]
    rows: list[DiseaseRow]
    may_lead_to_a_row: icd.Codes = ()

    def examine(self, case: Case) -> Finding | None:
        if not (codes := case.diagnoses()):
            raise case.papers.absent("icd10")
        rows = [row for row in self.rows if icd.matching(codes, row.codes)]
        if all(row.needs_doctor for row in rows):
            procedures = case.papers.each("procedure")
            operated = [row for row in self.rows if row.procedure in procedures]
            rows += [row for row in operated if not row.procedure_for or icd.matching(codes, row.procedure_for)]
            if operated and not rows:
                row = operated[0]
                return self.found(
                    "operation_elsewhere", judgement=True, diagnosis=codes, row=row.row, what=row.what.words
                )
        if any(not row.needs_doctor for row in rows):
            return None
        if rows:
            return self.found(
                "disease_needs_doctor", judgement=True, diagnosis=codes, row=rows[0].row, what=rows[0].what.words
            )
        if icd.matching(codes, self.may_lead_to_a_row):
            return self.found("disease_may_be_listed", judgement=True, diagnosis=codes)
        return self.found("disease_not_listed", diagnosis=codes)

"""The lines of a product's document list, and the defects that keep a paper from counting."""

from datetime import date
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from rules.claim.case import Case, Moment
from rules.claim.findings import Blocked
from rules.claim.outline import Bilingual
from rules.common.periods import DAY
from rules.model.vocabulary import MEDICAL, Kind
from rules.provisions.provision import Provision
from rules.wording import Words, label, say


class Defect(Provision):
    def fault(self, case: Case, index: int) -> Words | None:
        """What is wrong with this paper. Raises `Blocked` when it cannot tell."""
        raise NotImplementedError

    def demand(self) -> Words:
        """What to tell a claimant beforehand."""
        raise NotImplementedError


def _own_fact(case: Case, index: int, name: str) -> object:
    if (found := case.papers.statement(index, name)) is None:
        raise Blocked(case.papers.silent(index, name))
    if not found.sure:
        raise Blocked(case.papers.unsure(found))
    case.papers.rely_on(found)
    return found.value


class TooFewStamps(Defect):
    defect: Literal["too_few_stamps"]
    least: int

    def fault(self, case: Case, index: int) -> Words | None:
        stamps = _own_fact(case, index, "stamps")
        if isinstance(stamps, int) and stamps < self.least:
            return say("phrases", "too_few_stamps", {"stamps": stamps, "least": self.least})
        return None

    def demand(self) -> Words:
        return say("phrases", "demand_stamps", {"least": self.least})


class NoDiagnosisOrDate(Defect):
    defect: Literal["no_diagnosis_or_date"]

    def fault(self, case: Case, index: int) -> Words | None:
        document = case.papers.documents[index]
        stated = {*document.facts, *document.unread}
        # On a page that we read, the miss may be ours: the checks that need these facts then ask a handler.
        if case.papers.was_read(index) or ("icd10" in stated and stated & {"accident_date", "diagnosed_on"}):
            return None
        return say("phrases", "no_diagnosis_or_date", {})

    def demand(self) -> Words:
        return say("phrases", "demand_diagnosis", {})


class IssuedTooEarly(Defect):
    defect: Literal["issued_too_early"]
    after: Moment | None = None
    not_before: Moment | None = None
    days_before_receipt: int | None = None

    def fault(self, case: Case, index: int) -> Words | None:
        if self.after:
            first = case.when(self.after) + DAY
        elif self.not_before:
            first = case.when(self.not_before)
        else:
            first = (case.arrival(index) or case.when("receipt")) - (self.days_before_receipt or 0) * DAY
        issued = _own_fact(case, index, "issued_on")
        if isinstance(issued, date) and issued < first:
            return say("phrases", "issued_too_early", {"issued": issued, "first": first})
        return None

    def demand(self) -> Words:
        if moment := self.after or self.not_before:
            return say("phrases", "demand_issued_after", {"what": label("moment", moment)})
        return say("phrases", "demand_fresh", {"days": self.days_before_receipt or 0})


def _spelt_out(raw: object) -> object:
    names = [raw] if isinstance(raw, str) else raw
    if not isinstance(names, list):
        return raw
    return [kind for name in names for kind in (MEDICAL if name == "medical" else [name])]


class Line(Provision):
    any_of: Annotated[tuple[Kind, ...], BeforeValidator(_spelt_out), Field(min_length=1)]
    detail: Bilingual | None = Field(default=None, description="Which paper exactly, where its kind does not say.")
    defects: list[Annotated[TooFewStamps | NoDiagnosisOrDate | IssuedTooEarly, Field(discriminator="defect")]] = []

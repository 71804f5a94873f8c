"""Drink and drugs."""

import re
from decimal import Decimal
from typing import Literal

from rules.claim.case import Case
from rules.claim.conditions import TESTS
from rules.claim.findings import Blocked, Finding, Rank
from rules.claim.outline import Bilingual
from rules.claim.papers import Statement
from rules.common.periods import DAY
from rules.model.lenient_fields import Number
from rules.model.vocabulary import Kind
from rules.provisions.checks.base import Check
from rules.provisions.checks.mentions import mentioned, mentions, quote_of
from rules.wording import Words, say


class Intoxication(Check):
    check: Literal["intoxication"]
    above: Number = Decimal(0)
    """Ethanol in blood, g/l. The policy's `ethanol_limit` replaces it."""
    level_decides: bool = False
    """Words against a level within the limit are a question, not a ground."""
    spares_passengers: bool = False
    reminder: Bilingual | None = None

    def examine(self, case: Case) -> Finding | None:
        try:
            finding = self._intoxication(case)
        except Blocked:
            if self._spared(case):
                return None
            raise
        if finding is None or self._spared(case):
            return None
        if self.spares_passengers and finding.rank is Rank.REFUSAL:
            if Kind.ACCIDENT_REPORT in case.papers.lacking:
                raise Blocked
            case.papers.open_to.add(Kind.ACCIDENT_REPORT)
        return finding

    def _spared(self, case: Case) -> bool:
        return self.spares_passengers and TESTS["passenger"](case)

    def _intoxication(self, case: Case) -> Finding | None:
        levels = [found for found in case.papers.statements("ethanol") if found.sure]
        finding = self._on_record(case, measured=bool(levels))
        if finding and not case.findings.cleared(finding):  # a ruling on drink does not settle a mention of drugs
            return finding
        # A sentence that reports the alcohol test is settled by its figure, but an earlier record is not by a late one.
        hints = [
            hint
            for hint in mentions(case, "intoxication")
            if not _reports_test(quote_of(case, hint))
            or all(level.document != hint.document and _taken_late(case, level) for level in levels)
        ]
        return mentioned(self, case, "intoxication", hints)

    def _on_record(self, case: Case, *, measured: bool) -> Finding | None:
        papers, refuses = case.papers, self.effect == "refuse"
        limit = self.above if case.terms.ethanol_limit is None else case.terms.ethanol_limit
        ending = self.reminder.words if self.reminder else Words("", "")
        if not refuses:
            ending = say("phrases", "intoxication_to_judge", {})
        said = {found.value for found in papers.statements("intoxicated")}
        if levels := papers.shows("ethanol", lambda level: level > limit):
            if refuses and said == {False}:
                return self._conflict(case)
            high = [found for found in papers.statements("ethanol") if found.value > limit]
            if refuses and True not in said and all(_taken_late(case, found) for found in high):
                return self.found("ethanol_sample_late", judgement=True, level=levels[-1], day=case.when("accident"))
            code = "ethanol_above_limit" if limit else "ethanol_found"
            return self.found(code, level=levels[-1], limit=limit, ending=ending)
        case.findings.insist(*papers.unread("ethanol", (Kind.TOXICOLOGY_REPORT,), expected=True))
        if measured and self.level_decides:
            return self._conflict(case) if True in said else None
        if not papers.shows("intoxicated", bool):
            return None
        return self._conflict(case) if refuses and False in said else self.found("intoxicated", ending=ending)

    def _conflict(self, case: Case) -> Finding:
        papers = case.papers
        stated = papers.statements("intoxicated") + papers.statements("ethanol")
        papers.rely_on(*stated)
        return self.found("intoxication_disputed", judgement=True, versions=papers.versions(stated, titled=True))


def _taken_late(case: Case, level: Statement) -> bool:
    """Blood taken days after an accident says little about its hour. A forensic sample is no older than the death."""
    papers = case.papers
    taken = papers.statement(level.document, "sampled_on")
    if not taken and papers.documents[level.document].kind is Kind.TOXICOLOGY_REPORT:
        taken = next(iter(papers.statements("died_on")), None)
    return bool(taken and papers.statements("accident_date") and taken.value > case.when("accident") + DAY)


def _reports_test(quote: str) -> bool:
    return bool(re.search(r"этанол|этилов|алкогол", quote, re.I)) and not re.search(r"нарко|токсич|психо", quote, re.I)

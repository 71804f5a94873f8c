"""Checks on the job and on how it ended."""

import re
from typing import Literal

from rules.claim.case import Case
from rules.claim.findings import Finding
from rules.claim.outline import Bilingual
from rules.common.grounds import ground_among
from rules.common.periods import add_months
from rules.model.lenient_fields import Grounds
from rules.provisions.checks.base import Check
from rules.wording import Rubles, ground_in_words

_LONGEST_PROBATION_MONTHS = 12
_HEAD = (
    r"(?:ген(?:\.|еральн\w+)? ?директор\w?|директор\w?|президент\w?|председател\w правления|руководител\w организации)"
)
_COMPANY = r"(?: (?:организации|предприятия|общества|компании|(?:ооо|ао|пао|зао|оао)\b.*))?"
_DEPUTY = r"(?:перв\w+ )?зам(?:\.|естител\w)? ?"
_TOP_MANAGER = re.compile(
    rf"(?:{_HEAD}|руководитель|гл(?:\.|авн\w+)? ?бух(?:галтер\w?)?){_COMPANY}"
    rf"|{_DEPUTY}(?:{_HEAD}|руководителя){_COMPANY}(?: по .+)?"
)
_PERHAPS_TOP_MANAGER = re.compile(r"директор|президент|председател|ректор|управляющ|главн\w+ (?:бух|врач)")
_BELOW_THE_TOP = re.compile(rf"(?:помощни|секретар|ассистент|водител|референт|советник|{_DEPUTY}гл\S* ?бух)|корректор")


class GroundBought(Check):
    check: Literal["ground_bought"]

    def examine(self, case: Case) -> Finding | None:
        bought, ground = case.term("grounds"), case.ground()
        if ground_among(ground, bought):
            return None
        return self.found(
            "ground_not_bought", ground=ground_in_words(ground), bought=list(map(ground_in_words, bought))
        )


class ExcludedGround(Check):
    """Applies to its `grounds`."""

    check: Literal["excluded_ground"]
    grounds: Grounds
    what: Bilingual

    def examine(self, case: Case) -> Finding | None:
        return self.found("ground_excluded", ground=ground_in_words(case.ground()), what=self.what.words)


class TopManager(Check):
    check: Literal["top_manager"]
    except_grounds: Grounds = []

    def examine(self, case: Case) -> Finding | None:
        positions = case.papers.each("position")
        if not positions:
            case.findings.insist(*case.papers.unread("position", expected=True))
        for position in positions:
            title = position.lower().replace("ё", "е").strip(" .,")
            sure = _TOP_MANAGER.fullmatch(title)
            if sure or (_PERHAPS_TOP_MANAGER.search(title) and not _BELOW_THE_TOP.match(title)):
                # Only the Labour Code knows a top manager: the civil and military service do not.
                if ground_among(case.ground(), self.except_grounds) or not case.ground().startswith("tk:"):
                    return None
                return self.found(
                    "top_manager" if sure else "perhaps_top_manager", judgement=not sure, position=position
                )
        return None


class NewEmployee(Check):
    """Dismissed on probation, or before the contract had run for `months`."""

    check: Literal["new_employee"]
    months: int

    def examine(self, case: Case) -> Finding | None:
        papers, dismissed = case.papers, case.when("dismissal")
        if papers.judge("hired_on", None, lambda hired: add_months(hired, _LONGEST_PROBATION_MONTHS) < dismissed):
            return None
        hired = papers.one("hired_on")
        if dismissed < add_months(hired, self.months):
            return self.found("employed_too_briefly", hired=hired, dismissed=dismissed, months=self.months)
        probation = papers.maybe("probation_months", expected=True)
        if probation and dismissed <= (last := add_months(hired, probation)):
            return self.found("on_probation", dismissed=dismissed, last=last)
        return None


class SecondJob(Check):
    check: Literal["second_job"]

    def examine(self, case: Case) -> Finding | None:
        return self.found("second_job") if case.papers.maybe("part_time", expected=True) else None


class DeepEnoughCut(Check):
    check: Literal["deep_enough_cut"]

    def examine(self, case: Case) -> Finding | None:
        before, after = case.papers.one("salary_before"), case.papers.one("salary_after")
        least = case.term("min_cut_percent")
        if after * 100 <= before * (100 - least):
            return None
        return self.found("cut_too_small", before=Rubles(before), after=Rubles(after), least=least)

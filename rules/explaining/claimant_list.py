"""The list of papers to hand to a claimant before anything is filed."""

from collections.abc import Collection

from rules.model.evidence import Model
from rules.model.manifest import CLAIMANTS
from rules.model.value_parsing import parse_choice, unknown_name
from rules.model.vocabulary import Kind
from rules.provisions.document_list import Line
from rules.provisions.product import Product
from rules.provisions.provision import Provision
from rules.wording import Words, either, ground_in_words, label, listed, say

_CLAIMANT_CONDITIONS = ("heir", "representative")


class ChecklistLine(Model):
    any_of: list[Kind]
    clause: str
    conditional: bool
    text: str
    text_en: str


def checklist(product: Product, risk: str, claimant: str = "insured") -> list[ChecklistLine]:
    """Raises `BadValue` (a ValueError with `.ru`) on an unknown risk or claimant."""
    if risk not in product.risks:
        raise unknown_name(risk, product.risks, "risk", "неизвестный риск")
    claimant = parse_choice(claimant, CLAIMANTS)
    died = product.risks[risk].event == "death"
    lines = []
    for line in product.documents:
        wanted = {condition for condition in line.when if condition in _CLAIMANT_CONDITIONS}
        perhaps_heir = wanted == {"heir"} and died and claimant != "beneficiary"
        if line.covers(risk) and (wanted <= {claimant} or perhaps_heir):
            settled = {claimant, *(["by_illness"] if product.risks[risk].cause in ("accident", "illness") else [])}
            lines.append(_line(line, settled))
    return lines


def paper_in_words(line: Line) -> Words:
    paper = either(line.any_of)
    detail = line.detail.words if line.detail else None
    if detail is None and line.any_of in ((Kind.BANK_DETAILS,), (Kind.IDENTITY_DOCUMENT,)):
        detail = label("detail", line.any_of[0])
    return say("phrases", "with_detail", {"paper": paper, "detail": detail}) if detail else paper


def _conditions(provision: Provision, settled: Collection[str]) -> list[Words]:
    conditions = [label("when", name) for name in provision.when if name not in settled]
    conditions += [label("unless", name) for name in provision.unless if name not in settled]
    if provision.grounds:
        conditions.append(say("phrases", "on_grounds", {"grounds": either(map(ground_in_words, provision.grounds))}))
    return conditions


def line_in_words(line: Line, settled: Collection[str] = ()) -> Words:
    """The paper and when it is needed, leaving out the conditions that are already `settled`."""
    return listed([paper_in_words(line), *_conditions(line, settled)])


def _line(line: Line, settled: Collection[str]) -> ChecklistLine:
    conditions = _conditions(line, settled)
    demands = [listed([*_conditions(defect, settled), defect.demand()], " — ", ": ") for defect in line.defects]
    words = listed([line_in_words(line, settled), *demands], "; ", "; ")
    return ChecklistLine(
        any_of=list(line.any_of), clause=line.clause, conditional=bool(conditions), text=words.ru, text_en=words.en
    )

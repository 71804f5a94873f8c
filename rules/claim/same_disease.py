"""A diagnosis, and its date, count for a death or a disability only if it is the same disease."""

from rules.claim.findings import Finding, Findings, Rank
from rules.claim.outline import Event
from rules.claim.papers import DEATH_CAUSE, Papers, Statement
from rules.common.icd import category
from rules.model.vocabulary import MEDICAL


def dates_of_diagnosis(papers: Papers, findings: Findings, event: Event) -> list[Statement]:
    """The statements of the day on which the disease behind this event was first diagnosed. At least one."""
    if not (dated := papers.settled("diagnosed_on")):
        raise papers.absent("diagnosed_on")
    if (
        event not in ("death", "disability")
        or papers.documents[dated[0].document].facts["diagnosed_on"].by == "handler"
    ):
        return dated
    codes = {found.document: found for found in papers.statements("icd10", MEDICAL)}
    if any(found.document not in codes for found in dated):  # its date may be of any disease in the file
        return dated
    diseases = {found: category(codes[found.document].value) for found in dated}
    causes = papers.statements("icd10", DEATH_CAUSE) if event == "death" else []
    if undated := [one for one in causes or codes.values() if category(one.value) not in diseases.values()]:
        others = [codes[found.document] for found in dated]
        values = {"undated": sorted({one.value for one in undated}), "dated": sorted({one.value for one in others})}
        refs = tuple((one.document, one.name) for one in (*undated, *others, *dated))
        findings.insist(Finding("another_disease", Rank.QUESTION, values, None, refs, ("ruling", "facts", "pages")))
        return dated
    # An earlier disease of the same system may have led to the fatal one, so its date still has to agree.
    chapters = {cause.value[0] for cause in causes}
    return [found for found in dated if not causes or diseases[found][0] in chapters]

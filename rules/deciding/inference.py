"""The product and the risk, where the manifest leaves them out and the papers make them plain."""

from collections.abc import Iterable

from rules.claim.outline import Event, Risk
from rules.claim.papers import STATED_BY, Papers
from rules.common import icd
from rules.model.manifest import Manifest
from rules.model.vocabulary import Kind
from rules.provisions.product import Product

# The gravest first: a death's file also holds the papers of the treatment before it.
_SIGNS: tuple[tuple[tuple[Event, ...], tuple[Kind, ...]], ...] = (
    (("death",), STATED_BY["died_on"]),
    (("disability",), (Kind.MSE_CERTIFICATE,)),
    (("capacity_loss",), (Kind.WORK_CAPACITY_CERTIFICATE,)),
    (("disability", "capacity_loss"), (Kind.MSE_REFERRAL, Kind.MSE_PROTOCOL)),
    (("dismissal",), (Kind.DISMISSAL_ORDER, Kind.DISMISSAL_NOTICE, Kind.UNEMPLOYMENT_CERTIFICATE)),
    (("pay_change",), (Kind.PAY_CHANGE_STATEMENT,)),
    (("incapacity",), (Kind.SICK_LEAVE,)),
    (("incapacity", "diagnosis", "service"), (Kind.MEDICAL_CERTIFICATE, Kind.DISCHARGE_SUMMARY)),
)


def named_product(papers: Papers, products: Iterable[Product]) -> Product | None:
    """Several stems of one name found together are their own proof, so a doubtful reading will do."""
    texts = [found.value.lower().replace("ё", "е") for found in papers.statements("product_name")]
    named = [
        product
        for product in products
        if any(all(stem.lower() in text for stem in stems) for stems in product.names for text in texts)
    ]
    return named[0] if len(named) == 1 else None


def plain_risk(manifest: Manifest, product: Product, papers: Papers) -> str | None:
    bought = manifest.policy.risks if manifest.policy else product.risks
    events: tuple[Event, ...] = ("survival",)
    for signed, kinds in _SIGNS:
        if found := papers.of(kinds):
            if not any(papers.documents[index].sure for index in found):
                return None
            events = signed
            break
    if events == ("disability",) and papers.of((Kind.WORK_CAPACITY_CERTIFICATE,)):
        events = ("disability", "capacity_loss")
    fitting = [name for name, risk in product.risks.items() if name in bought and risk.event in events]
    if len(fitting) > 1:
        fitting = [name for name in fitting if _fits(product.risks[name], papers)]
    if len(fitting) > 1 and papers.of((Kind.SICK_LEAVE,)):
        fitting = [name for name in fitting if product.risks[name].days != "treatment"]
    if events[0] != "death":  # a page that we missed may show something graver
        papers.open_to.update(kind for _, kinds in _SIGNS[:3] for kind in kinds)
    return fitting[0] if len(fitting) == 1 else None


def has_signs_of(event: Event, papers: Papers) -> bool:
    return any(event in events and papers.of(kinds) for events, kinds in _SIGNS)


def _fits(risk: Risk, papers: Papers) -> bool:
    codes = papers.statements("icd10")
    injuries = {icd.within(code.value, icd.INJURIES) for code in codes}
    if risk.cause not in ("accident", "illness") or len(injuries) != 1 or not any(code.sure for code in codes):
        return True
    return injuries == {risk.cause == "accident"}

"""Claims for tests: a sound claim from `cases/<product>.yaml`, with a few things changed."""

from copy import deepcopy
from functools import cache
from pathlib import Path

from rules.deciding.engine import decide
from rules.loading.catalog import load_catalog
from rules.loading.json_yaml import load_yaml_values
from rules.loading.manifests import parse_case
from rules.model.errors import InputError
from rules.model.evidence import PageRef
from rules.model.handling import Handling, Ruling
from rules.model.vocabulary import KINDS

CASES = Path(__file__).with_name("cases")
INSURED = "Лебедева Ольга Петровна"
RELATIVE = "Лебедев Игорь Сергеевич"
ACCOUNT = {"account": "40817810565541873292", "bik": "046153619"}
OTHER_ACCOUNT = {"account": "40817810938160925982", "bik": "044525225"}
_CLAIMANTS_PAPERS = {"claim_application", "identity_document", "tax_certificate", "inheritance_certificate"}


@cache
def case_file(product):
    path = CASES / f"{product}.yaml"
    return load_yaml_values(path.read_text("utf-8"), path.name)[0]


def _changes(product, name):
    """A sound claim's own changes, after those of the claim it is `like`."""
    own = case_file(product)["claims"][name]
    return [*(_changes(product, own["like"]) if "like" in own else []), own]


def raw_claim(product, name, changes=None):
    """Changes: `policy.end`, `terms.x`, `sick_leave.end`, a whole `sick_leave 2: {...}`, or `without: [...]`."""
    claim = {
        "id": name,
        "product": product,
        "policy": {"insured": {"name": INSURED, "born": "1985-03-10"}, "terms": {}},
    }
    papers = {}
    for layer in [*_changes(product, name), changes or {}]:
        for path, value in deepcopy(layer).items():
            owner, _, key = path.partition(".")
            if owner == "without":
                for paper in value:
                    del papers[paper]
            elif owner.split()[0] in KINDS and (owner != "policy" or not key):
                papers[owner] = papers[owner] | {key: value} if key else value
            elif key:
                policy = claim["policy"]
                {"policy": policy, "terms": policy["terms"], "insured": policy["insured"]}[owner][key] = value
            elif owner != "like":
                claim[owner] = value
    claim["documents"] = [_paper(name.split()[0], facts, claim.get("claimant")) for name, facts in papers.items()]
    return claim


def _paper(kind, facts, claimant):
    by_relative = kind in _CLAIMANTS_PAPERS and claimant not in (None, "insured")
    person = {"person": RELATIVE if by_relative else INSURED} if "person" in KINDS[kind].facts else {}
    return {"kind": kind, "facts": person | facts}


def build(product, name, changes=None, *, scanned=False):
    """`scanned` gives each paper a page, as if it had been read from a file."""
    case = parse_case(raw_claim(product, name, changes), name)
    if isinstance(case, InputError):
        raise case
    if scanned:
        for number, document in enumerate(case[1].documents, 1):
            document.pages = [PageRef(file="scan.pdf", page=number)]
            document.beyond_doubt = True
    return case


def decided(product, name, changes=None, handling=None, *, scanned=False, history=None):
    return decide(*build(product, name, changes, scanned=scanned), load_catalog(), handling, history)


def ruled(result, verdict="clear"):
    """A handler's ruling on each reason that gives the outcome."""
    asked = [reason for reason in result.reasons if reason.effect == result.outcome]
    return Handling(
        rulings=[Ruling(question=one.key, verdict=verdict, why="так решили", basis=one.basis) for one in asked]
    )


def unsure(value):
    return {"value": value, "sure": False}


def paper(reading, kind):
    return next(document for document in reading.documents if document.kind == kind)


def codes(result):
    """Of the reasons that give the outcome."""
    return {reason.code for reason in result.reasons if reason.effect == result.outcome}


def every_case():
    """(product, clause, sentence, claim, changes, expected) for each boundary case."""
    return [
        (product, clause, sentence, *case)
        for product in sorted(path.stem for path in CASES.glob("*.yaml"))
        for clause, cases in case_file(product)["cases"].items()
        for sentence, case in cases.items()
    ]

"""Puts claims into a store without reading anything."""

from io import BytesIO

from rules.model.manifest import Manifest
from rules.model.result import Result
from store import claims, results
from store.ledger import signing
from store.tables.claims import Claim


def upload(store, name, content):
    return store.originals.add(name, BytesIO(content))


def new_claim(store, claim_id="дело-1", files=(("scan.pdf", b"one"),), **manifest):
    uploads = [upload(store, name, content) for name, content in files]
    with store.writing() as session:
        claim = claims.find_or_create(session, Manifest(id=claim_id, **manifest), "api")
        claims.add_files(session, claim, uploads, "api", "portal")
    return claim


def fresh(store, claim):
    with store.reading() as session:
        return session.get_one(Claim, claim.key)


def sign(store, claim, actor="anna"):
    """Signs the stored result as it is, without deciding it again."""
    with store.writing() as session:
        locked = claims.lock(session, claim.key)
        signing.sign(session, locked, claims.manifest_of(locked), results.latest(session, locked), actor)
    return fresh(store, claim)


def give_result(store, claim, outcome="review", **fields):
    claim = fresh(store, claim)
    result = Result(claim=claim.id, product=None, risk=None, outcome=outcome, **fields)
    with store.writing() as session:
        results.save(session, claim.key, claim.revision, claims.manifest_of(claim), result, announce=False)
    return fresh(store, claim)

"""What the store holds of a claim, read in one transaction."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from sqlalchemy.orm import Session

from desk.http.errors import Rejected
from desk.letters.occasions import decided_version, particulars_of
from desk.letters.particulars import Particulars
from desk.wording import journal
from desk.wording.speech import Speech
from flows.steps.corrections import replay
from rules.loading.catalog import Catalog
from rules.model.evidence import PageRef
from store import actions, claims, letters
from store.ledger import entries
from store.tables.claims import Claim, File
from store.tables.letters import IssuedLetter

RUSSIAN = Speech("ru")


class NotDecided(Rejected):
    def __init__(self) -> None:
        cause = "the claim has no result for its present files; ask again when its status is `done`"
        super().__init__(409, "not_decided", None, cause, "дело ещё не обработано; повторите, когда появится результат")


@dataclass(frozen=True)
class CaseRecord:
    version: int
    signed: bool
    particulars: Particulars
    files: Sequence[File]
    turns: dict[PageRef, int]
    payments: Sequence[entries.Entry]
    letters: list[tuple[IssuedLetter, bytes]]
    journal: list[journal.JournalLine]


def read_record(session: Session, claim_key: int, catalog: Catalog) -> CaseRecord:
    """Raises NotDecided."""
    claim = session.get_one(Claim, claim_key)
    if claim.status != "done":
        raise NotDecided
    decided = decided_version(session, claim, claim.version)
    return CaseRecord(
        claim.version,
        decided.sign_off is not None,
        particulars_of(session, claim_key, decided, catalog),
        claims.files_of(session, claim_key),
        replay(action for _, action in actions.in_force(session, claim_key)).turns,
        entries.of_claim(session, claim_key),
        [(letter, letter.pdf_without_link or letter.pdf) for letter in letters.issued(session, claim_key)],
        _journal(session, claim_key, catalog),
    )


def _journal(session: Session, claim_key: int, catalog: Catalog) -> list[journal.JournalLine]:
    """A file that was set aside may be a stranger's, so no line may name it or tell what it said."""
    aside = [file.name for file in claims.files_set_aside(session, claim_key)]
    return [
        replace(line, text="Запись скрыта: она касается файла, исключённого из дела")
        if any(name in line.text for name in aside)
        else line
        for line in journal.lines(session, claim_key, RUSSIAN, catalog)
    ]

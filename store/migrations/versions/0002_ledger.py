"""The ledger, marks, token scopes, files set aside, and a webhook outbox for any event.

Approvals become entries in `store.carrying_over`, which needs the newest tables and so runs after the last step.
"""

import secrets
from datetime import date
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

_LOOKALIKES = str.maketrans("abcehkmoptxyё‐‑‒–—−", "авсенкмортхуе------")


def upgrade() -> None:
    _ledger()
    _registers_and_checks()
    _marks()
    _webhooks()
    _claims_and_files()
    op.add_column("tokens", _optional("created_by", sa.Text))
    op.add_column("tokens", _required("scopes", sa.Text, server_default="read write"))
    _make_append_only("signatures", "sign_offs", "entries", "register_lines")


def _required(name: str, *parts: Any, **options: Any) -> sa.Column[Any]:
    return sa.Column(name, *parts, nullable=False, **options)


def _optional(name: str, *parts: Any, **options: Any) -> sa.Column[Any]:
    return sa.Column(name, *parts, nullable=True, **options)


def _table(name: str, *columns: sa.Column[Any], key: str = "key", unique: tuple[str, ...] = (), **links: str) -> Any:
    """`links` name the table that each column refers to."""
    constraints: list[sa.Constraint] = [sa.PrimaryKeyConstraint(key, name=f"pk_{name}")]
    constraints += [sa.ForeignKeyConstraint([at], [f"{to}.key"], name=f"fk_{name}_{at}") for at, to in links.items()]
    if unique:
        constraints.append(sa.UniqueConstraint(*unique, name=f"uq_{name}_{'_'.join(unique)}"))
    return op.create_table(name, *columns, *constraints)


def _ledger() -> None:
    _table(
        "signatures",
        *(_required(name, sa.Integer) for name in ("key", "claim_key", "version")),
        _required("actor", sa.Text),
        _required("at", sa.DateTime),
        unique=("claim_key", "version", "actor"),
        claim_key="claims",
    )
    _table(
        "sign_offs",
        *(_required(name, sa.Integer) for name in ("key", "version")),
        _required("claim_key", sa.Integer, index=True),
        _required("outcome", sa.Text),
        _required("at", sa.DateTime),
        _required("signed_on", sa.Date),
        _required("signed_by", sa.Text),
        *(_optional(name, sa.Text) for name in ("first_signed_by", "product", "risk")),
        *(_required(name, sa.JSON) for name in ("policy", "covers")),
        claim_key="claims",
    )
    _table(
        "entries",
        _required("key", sa.Integer),
        _required("sign_off_key", sa.Integer, index=True),
        *(_required(name, sa.Text) for name in ("role", "amount", "actor")),
        _optional("share", sa.Text),
        _required("at", sa.DateTime),
        _optional("reverses", sa.Integer),
        _required("sent_before", sa.Boolean),
        unique=("reverses",),
        sign_off_key="sign_offs",
        reverses="entries",
    )
    _table(
        "entry_particulars",
        _required("entry_key", sa.Integer),
        _required("claim_key", sa.Integer, index=True),
        *(_optional(name, sa.Text) for name in ("policy_number", "payee", "account", "bik", "why")),
        key="entry_key",
        entry_key="entries",
        claim_key="claims",
    )


def _registers_and_checks() -> None:
    _table(
        "bank_registers",
        _required("key", sa.Integer, autoincrement=False),
        _required("made_at", sa.DateTime),
        _required("made_by", sa.Text),
        *(_required(name, sa.Date) for name in ("first_day", "last_day")),
        _required("payments", sa.Integer),
        _required("total", sa.Text),
    )
    _table(
        "register_lines",
        _required("entry_key", sa.Integer),
        _required("register_key", sa.Integer, index=True),
        key="entry_key",
        entry_key="entries",
        register_key="bank_registers",
    )
    _table(
        "spot_checks",
        _required("key", sa.Integer),
        _required("claim_key", sa.Integer, index=True),
        _required("version", sa.Integer),
        _required("drawn_on", sa.Date),
        _optional("checked_by", sa.Text, index=True),
        _optional("checked_at", sa.DateTime),
        _optional("wrong", sa.Boolean),
        _optional("note", sa.Text),
        claim_key="claims",
    )


def _marks() -> None:
    hash_key = _table("hash_key", _required("secret", sa.Text), key="secret")
    op.bulk_insert(hash_key, [{"secret": secrets.token_hex(32)}])
    _table(
        "marks",
        _required("key", sa.Integer),
        _required("claim_key", sa.Integer, index=True),
        _optional("sign_off_key", sa.Integer),
        _required("digest", sa.Text),
        _required("details", sa.JSON),
        claim_key="claims",
        sign_off_key="sign_offs",
    )
    op.create_index("ix_marks_digest_key", "marks", ["digest", "key"])


def _webhooks() -> None:
    webhooks = _table(
        "webhooks",
        _required("key", sa.Integer),
        _required("claim_key", sa.Integer, index=True),
        _required("event", sa.Text),
        _required("at", sa.DateTime),
        _required("details", sa.JSON),
        _required("attempts", sa.Integer),
        _optional("due_at", sa.DateTime, index=True),
        _optional("delivered_at", sa.DateTime),
        claim_key="claims",
    )
    waiting = sa.text(
        "SELECT claim_key, version, result, created_at, attempts, due_at "
        "FROM announcements JOIN results ON results.key = result_key ORDER BY result_key"
    ).columns(result=sa.JSON, created_at=sa.DateTime, due_at=sa.DateTime)
    for claim_key, version, result, at, attempts, due_at in op.get_bind().execute(waiting).all():
        details = {"version": version, "outcome": result["outcome"], "amount": result["amount"]}
        report = {"claim_key": claim_key, "event": "result", "at": at, "details": details}
        op.bulk_insert(webhooks, [report | {"attempts": attempts, "due_at": due_at}])
    op.drop_table("announcements")


def _claims_and_files() -> None:
    op.add_column("claims", _optional("received_on", sa.Date))
    op.add_column("claims", _optional("first_signed_by", sa.Text))
    op.create_index("ix_claims_policy_number", "claims", ["policy_number"], postgresql_using="hash")
    op.add_column("files", _optional("set_aside_why", sa.Text))
    for flag in ("late", "will_not_open"):
        op.add_column("files", _required(flag, sa.Boolean, server_default=sa.false()))
    op.execute(
        "UPDATE files SET late = true WHERE origin != 'folder' AND revision > 1 "
        "AND claim_key IN (SELECT key FROM claims WHERE late_paper_on IS NOT NULL)"
    )
    stored = sa.text("SELECT key, manifest, uploaded_on, late_paper_on, search_text FROM claims")
    restate = sa.text("UPDATE claims SET received_on = :day, search_text = :words WHERE key = :key")
    rows = op.get_bind().execute(stored.columns(manifest=sa.JSON, uploaded_on=sa.Date, late_paper_on=sa.Date))
    changes = []
    for key, manifest, uploaded_on, late_paper_on, words in rows:
        stated = date.fromisoformat(manifest["received_on"]) if manifest.get("received_on") else uploaded_on
        changes.append({"key": key, "day": max(stated, late_paper_on or stated), "words": words.translate(_LOOKALIKES)})
    if changes:
        op.get_bind().execute(restate.bindparams(sa.bindparam("day", type_=sa.Date)), changes)


def _make_append_only(*tables: str) -> None:
    for table in tables:
        if op.get_bind().dialect.name == "sqlite":
            refuse = f"BEGIN SELECT RAISE(ABORT, '{table} is append-only'); END"
            op.execute(f"CREATE TRIGGER {table}_no_update BEFORE UPDATE ON {table} {refuse}")
            op.execute(f"CREATE TRIGGER {table}_no_delete BEFORE DELETE ON {table} {refuse}")
        else:
            op.execute(
                f"CREATE TRIGGER {table}_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON {table} "
                "FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()"
            )

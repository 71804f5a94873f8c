"""Erasures and legal holds, totals for monitoring, and the results that a batch has yet to print."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"

_ERASING = "EXISTS (SELECT 1 FROM erasures WHERE stage = 'removing')"


def upgrade() -> None:
    _table_of_claims(
        "erasures",
        sa.Column("id_digest", sa.Text(), nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("stage", sa.Text(), nullable=False),
    )
    for column in ("id_digest", "at", "stage"):
        op.create_index(f"ix_erasures_{column}", "erasures", [column])
    _table_of_claims(
        "legal_holds",
        sa.Column("actor", sa.Text(), nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("why", sa.Text(), nullable=False),
    )
    _table_of_claims("unprinted_results")
    op.create_table(
        "discarded_originals",
        sa.Column("sha256", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("sha256", name="pk_discarded_originals"),
    )
    op.create_table(
        "tallies",
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("label", sa.Text(), nullable=False),
        sa.Column("value", sa.Double(), nullable=False),
        sa.PrimaryKeyConstraint("name", "label", name="pk_tallies"),
    )
    op.add_column("cache", sa.Column("source", sa.Text()))
    op.create_index("ix_cache_source", "cache", ["source"])
    op.create_index("ix_files_sha256", "files", ["sha256"])
    _open_to_erasure("audit", "events", "results")


def _table_of_claims(name: str, *columns: sa.schema.SchemaItem) -> None:
    op.create_table(
        name,
        sa.Column("claim_key", sa.Integer(), nullable=False),
        *columns,
        sa.ForeignKeyConstraint(["claim_key"], ["claims.key"], name=f"fk_{name}_claim_key"),
        sa.PrimaryKeyConstraint("claim_key", name=f"pk_{name}"),
    )


def _open_to_erasure(*tables: str) -> None:
    """They stay append-only for every transaction but an erasure's, the only one that sees its `removing` row."""
    if op.get_bind().dialect.name == "sqlite":
        for table in tables:
            for change in ("update", "delete"):
                op.execute(f"DROP TRIGGER {table}_no_{change}")
                op.execute(
                    f"CREATE TRIGGER {table}_no_{change} BEFORE {change} ON {table} WHEN NOT {_ERASING} "
                    f"BEGIN SELECT RAISE(ABORT, '{table} is append-only'); END"
                )
        return
    op.execute(
        "CREATE FUNCTION refuse_change_but_erasure() RETURNS trigger LANGUAGE plpgsql AS "
        f"$$ BEGIN IF {_ERASING} THEN RETURN NULL; END IF; "
        "RAISE EXCEPTION USING MESSAGE = TG_TABLE_NAME || ' is append-only'; END $$"
    )
    for table in tables:
        op.execute(f"DROP TRIGGER {table}_append_only ON {table}")
        op.execute(
            f"CREATE TRIGGER {table}_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON {table} "
            "FOR EACH STATEMENT EXECUTE FUNCTION refuse_change_but_erasure()"
        )

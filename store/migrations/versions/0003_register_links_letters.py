"""The policy register, claimants' links, and issued letters."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.create_table(
        "policies",
        sa.Column("folded_number", sa.Text(), primary_key=True),
        sa.Column("version", sa.Integer(), primary_key=True),
        sa.Column("number", sa.Text(), nullable=False),
        sa.Column("product", sa.Text(), nullable=False),
        sa.Column("policy", sa.JSON(), nullable=False),
        sa.Column("folded_name", sa.Text(), nullable=False, index=True),
        sa.Column("digest", sa.Text(), nullable=False),
        sa.Column("registered_at", sa.DateTime(), nullable=False),
    )
    op.create_table(
        "chosen_policies",
        sa.Column("claim_key", sa.Integer(), sa.ForeignKey("claims.key"), primary_key=True),
        sa.Column("folded_number", sa.Text(), nullable=False),
    )
    op.create_table(
        "links",
        sa.Column("key", sa.Integer(), primary_key=True),
        sa.Column("claim_key", sa.Integer(), sa.ForeignKey("claims.key"), nullable=False, index=True),
        sa.Column("secret_hash", sa.Text(), nullable=False, unique=True),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("expires_at", sa.DateTime(), nullable=False),
        sa.Column("revoked_at", sa.DateTime()),
        sa.Column("bytes_received", sa.BigInteger(), nullable=False),
        sa.Column("hour_began_at", sa.DateTime(), nullable=False),
        sa.Column("uploads_in_hour", sa.Integer(), nullable=False),
    )
    op.create_table(
        "letters",
        sa.Column("number", sa.Integer(), primary_key=True, autoincrement=False),
        sa.Column("claim_key", sa.Integer(), sa.ForeignKey("claims.key"), nullable=False, index=True),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("issued_at", sa.DateTime(), nullable=False),
        sa.Column("issued_by", sa.Text(), nullable=False),
        sa.Column("blanks", sa.Integer(), nullable=False),
        sa.Column("link_key", sa.Integer()),
        sa.Column("docx", sa.LargeBinary(), nullable=False),
        sa.Column("pdf", sa.LargeBinary(), nullable=False),
        sa.Column("pdf_without_link", sa.LargeBinary()),
    )
    op.create_table(
        "letter_counter",
        sa.Column("key", sa.Integer(), primary_key=True, autoincrement=False),
        sa.Column("last_number", sa.Integer(), nullable=False),
    )

"""A user's full name and post, and no claim left with somebody who cannot work it."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    for column in ("full_name", "post"):
        op.add_column("users", sa.Column(column, sa.Text(), nullable=False, server_default=""))
    op.execute(
        "UPDATE claims SET taken_by = NULL WHERE taken_by IN (SELECT name FROM users WHERE disabled OR role = 'viewer')"
    )

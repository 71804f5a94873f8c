"""Tables that a published rulebook refers to but lacks. The insurer supplies them as a file."""

from pydantic import Field

from rules.common.icd import Codes
from rules.model.lenient_fields import Flag, Percent, Text, Texts, Typed
from rules.model.manifest import ProductId


class InjuryRow(Typed):
    item: Text = Field(description="The row's number in the insurer's table.")
    icd10: Codes
    percent: Percent
    article: Text | None = Field(default=None, description="Of the rows of one article, only the largest is paid.")
    needs_handler: Flag = Field(
        default=False, description="The row turns on more than the code, such as an operation or a burn's area."
    )


class Tables(Typed):
    tables_for: ProductId | None = None
    injuries: list[InjuryRow] | None = None
    sports: Texts | None = None

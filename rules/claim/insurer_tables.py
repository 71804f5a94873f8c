"""Tables that a published rulebook refers to but lacks. The insurer supplies them as a file."""

from typing import Self

from pydantic import Field, model_validator

from rules.common.icd import Codes
from rules.model.errors import BadValue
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
    tables_for: ProductId = ""
    injuries: list[InjuryRow] | None = None
    sports: Texts | None = None

    @model_validator(mode="after")
    def _is_filled_in(self) -> Self:
        if not self.tables_for:
            raise BadValue(
                "is required: name the product that these tables are for",
                "укажите продукт, к которому относятся эти таблицы",
                "tables_for",
            )
        if self.injuries == [] or self.sports == []:
            raise BadValue("has no rows", "в таблице нет строк", "injuries" if self.injuries == [] else "sports")
        if self.injuries is None and self.sports is None:
            raise BadValue(
                "holds no table: give injuries or sports", "нет ни одной таблицы: укажите injuries или sports"
            )
        return self

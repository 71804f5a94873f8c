"""What spreadsheets of every format share: how a number is shown, and how cells make pages."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import datetime, timedelta
from decimal import ROUND_HALF_UP, Decimal

from extractors.opening.flow.blocks import Block, PageBreak, TableCell, TextTable

_BUILT_IN = {
    **dict.fromkeys((1, 3, 37, 38, 41, 42), "0"),
    **dict.fromkeys((2, 4, 39, 40, 43, 44), "0.00"),
    **dict.fromkeys((14, 15, 16, 22), "dd.mm.yyyy"),
    **dict.fromkeys((18, 19, 20, 21), "hh:mm"),
    9: "0%",
    10: "0.00%",
    17: "mm.yyyy",
}
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[[^]]*]|[_*].|general|standard', re.IGNORECASE)
_EPOCHS = datetime(1899, 12, 30), datetime(1904, 1, 1)
_LAST_DAY = 2_900_000


def shown_number(value: float, format_id: int, formats: Mapping[int, str], *, from_1904: bool) -> str:
    """As a Russian spreadsheet shows it. Any date comes out day first, whatever its own format."""
    code = (formats.get(format_id) or _BUILT_IN.get(format_id, "")).partition(";")[0]
    signs = _LITERAL.sub("", code).lower()
    if re.search("[dyhmдг]", signs) and 0 <= value < _LAST_DAY:
        moment = _EPOCHS[from_1904] + timedelta(seconds=round(value * 86_400))
        pattern = "%d.%m.%Y" if re.search("[dд]", signs) else "%m.%Y" if re.search("[yг]", signs) else "%H:%M"
        return moment.strftime(pattern)
    exact = Decimal(f"{value:.15g}") * (100 if "%" in signs else 1)
    whole, _, fraction = signs.partition(".")
    if "0" in signs and abs(exact) < 10**15:
        exact = exact.quantize(Decimal(10) ** -min(len(re.findall("[0#]", fraction)), 10), ROUND_HALF_UP)
    elif exact.as_tuple().exponent == -1:  # 50 kopecks, more often than not
        exact = exact.quantize(Decimal("0.01"))
    digits = f"{exact:f}".replace(".", ",").zfill(whole.count("0"))
    unit = "".join(quoted or sign for quoted, sign in _LITERAL.findall(code)).strip(" -")
    return f"{digits}{'%' * ('%' in signs)} {unit}".strip()


def sheet_blocks(cells: Mapping[tuple[int, int], Sequence[Block]], breaks: Collection[int]) -> Iterator[Block]:
    """`cells` are by row and column; `breaks` are the rows that begin a printed page."""
    rows: defaultdict[int, list[TableCell]] = defaultdict(list)
    for row, column in sorted(cells):
        rows[row].append(TableCell(cells[row, column], column))
    page: list[list[TableCell]] = []
    for row in sorted({*rows, *breaks}):
        if row in breaks:
            yield from (TextTable(page), PageBreak())
            page = []
        page.append(rows[row])
    yield TextTable(page)

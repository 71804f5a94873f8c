"""A paper from an office's letterhead, a title and a body."""

from tests.extractors.typeset import document, page, scan, sure_facts

NAME, OF, TO, WITH = "Лыкова Вера Павловна", "Лыковой Веры Павловны", "Лыковой Вере Павловне", "Лыковой Верой Павловной"
OTHER, OF_OTHER = "Громов Олег Ильич", "Громова Олега Ильича"
ACCOUNT, BIK = "40817810565541873292", "046153619"
CUT = "п. 2 ч. 1 ст. 81 ТК РФ"


def typed(title, body):
    """A `|` parts the cells of a table's row."""
    rows = [
        "".join(f"{cell}    ".ljust(110 // (line.count("|") + 1)) for cell in line.split("|"))
        for line in body.split("\n")
    ]
    return "\n".join(["ООО «Север», г. Тверь", title.center(90), *rows])


def check(kind, title, body, **expected):
    """From a text layer and from a clean scan alike, these facts are sure; one given as None is not."""
    for read in (page, scan):
        found = document(read(typed(title, body)))
        assert (found.kind, found.sure) == (kind, True), found.resembles
        facts, expected = sure_facts(found), {"person": NAME} | expected
        got = {name: facts.get(name) for name in expected}
        assert got == expected, f"{read.__name__}: {got}"

"""A paper from an office's letterhead, a title and a body."""

NAME, OTHER = "Лыкова Вера Павловна", "Громов Олег Ильич"


def typed(title, body):
    """A `|` parts the cells of a table's row."""
    rows = [
        "".join(f"{cell}    ".ljust(110 // (line.count("|") + 1)) for cell in line.split("|"))
        for line in body.split("\n")
    ]
    return "\n".join(["ООО «Север», г. Тверь", title.center(90), *rows])

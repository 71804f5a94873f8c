"""How the time to read a DOCX grows with its length."""

import tempfile
from pathlib import Path

from benchmarks.measuring import CLAIM_INTAKE, measure
from fixtures.formats.papers import CLAIM, claim_docx


def main() -> None:
    title, *rows = CLAIM[3]
    with tempfile.TemporaryDirectory() as folder:
        for pages in (1, 10, 100):
            diary = [
                (f"{page % 28 + 1:02}.06.2025, осмотр {page}-{line}: состояние удовлетворительное, жалоб на боли нет.",)
                for page in range(pages)
                for line in range(80)
            ]
            (path := Path(folder, f"{pages}.docx")).write_bytes(claim_docx([[title, *rows, *diary[len(rows) + 1 :]]]))
            print(f"{pages} pages: {measure([CLAIM_INTAKE, 'read', path, '--json']).seconds:.1f} s")


if __name__ == "__main__":
    main()

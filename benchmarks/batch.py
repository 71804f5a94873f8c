"""The nightly batch: its speed beside OCRmyPDF's, and how its time and memory grow.

python -m benchmarks.batch [PART...] [--claims N] [--inbox DIR] [--ocrmypdf COMMAND]
"""

import argparse
import os
import shutil
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import pypdfium2

from benchmarks.measuring import CLAIM_INTAKE, Measured, measure
from fixtures.generate import generate


@dataclass(frozen=True)
class _Bench:
    scratch: Path
    claims: int
    inbox: Path | None
    ocrmypdf: str

    def generated(self, capture: str, claims: int) -> Path:
        folder = self.scratch / f"{capture}-{claims}"
        if not folder.exists():
            generate(folder, seed=claims, claims=claims, layouts=["a"], capture=capture)
        return folder / "claims"

    def scans(self) -> Path:
        return self.inbox or self.generated("rough", self.claims)

    def batch(self, inbox: Path, home: str | None = None) -> Measured:
        """In a new data folder unless one is given, so both databases are created within the time."""
        home = home or tempfile.mkdtemp(dir=self.scratch)
        return measure(
            [CLAIM_INTAKE, "batch", inbox, "--json"], CLAIM_INTAKE_HOME=home, CLAIM_INTAKE_SETTLE_SECONDS="0"
        )


def _pages(inbox: Path) -> int:
    return sum(len(pypdfium2.PdfDocument(path)) for path in inbox.glob("*/*.pdf"))


def _line(what: str, inbox: Path, measured: Measured) -> str:
    pages = _pages(inbox)
    rate = pages / measured.seconds
    time = f"{measured.seconds:.1f} s ({measured.cpu_seconds:.0f} s of CPU)"
    return f"{what}: {pages} pages in {time}, {rate:.2f} pages/s, peak {measured.megabytes} MB"


def _against_ocrmypdf(bench: _Bench) -> None:
    if not shutil.which(bench.ocrmypdf):
        raise SystemExit("Install OCRmyPDF in an environment of its own and name its command with --ocrmypdf.")
    inbox = bench.scans()
    ours = bench.batch(inbox)
    print(_line("claim-intake", inbox, ours), flush=True)
    options = ["-q", "-l", "rus+eng", "--rotate-pages", "--deskew", "--jobs", str(os.cpu_count())]
    runs = [measure([bench.ocrmypdf, *options, pdf, bench.scratch / "out.pdf"]) for pdf in inbox.glob("*/*.pdf")]
    theirs = Measured(
        sum(run.seconds for run in runs), sum(run.cpu_seconds for run in runs), max(run.megabytes for run in runs), ""
    )
    print(_line("OCRmyPDF", inbox, theirs))
    print(f"claim-intake is {theirs.seconds / ours.seconds:.2f} times as fast")


def _growth(bench: _Bench) -> None:
    """Also gives what one more page costs, with start-up taken out, for scans and for digital PDFs."""
    per_page, few = {}, bench.claims
    for capture in ("rough", "digital"):
        small, large = bench.generated(capture, few), bench.generated(capture, few * 10)
        first, second = bench.batch(small), bench.batch(large)
        print(_line(f"{few} claims, {capture}", small, first))
        print(_line(f"{few * 10} claims, {capture}", large, second))
        longer, larger = second.seconds / first.seconds, second.megabytes / first.megabytes
        print(f"ten times the claims take {longer:.1f} times as long and {larger:.2f} times the memory", flush=True)
        per_page[capture] = (second.seconds - first.seconds) / (_pages(large) - _pages(small))
    scan, digital = per_page["rough"], per_page["digital"]
    print(f"one more page: {scan:.3f} s scanned, {digital:.3f} s digital, {scan / digital:.1f} times as fast")


def _long_file(bench: _Bench) -> None:
    folder = bench.scratch / "long" / "claim"
    folder.mkdir(parents=True)
    long = pypdfium2.PdfDocument.new()
    while len(long) < 300:
        for path in bench.scans().glob("*/*.pdf"):
            source = pypdfium2.PdfDocument(path)
            if wanted := min(len(source), 300 - len(long)):
                long.import_pages(source, list(range(wanted)))
    long.save(folder / "long.pdf")
    print(_line("one long PDF", folder.parent, bench.batch(folder.parent)))


def _unchanged(bench: _Bench) -> None:
    inbox = bench.scratch / "thousand"
    for number in range(1000):
        # Copies are read only once, which shortens the first run and leaves the measured ones as they are.
        original = sorted(bench.scans().iterdir())[number % 2]
        shutil.copytree(original, inbox / f"n{number}", ignore=shutil.ignore_patterns("claim.json"))
    home = tempfile.mkdtemp(dir=bench.scratch)
    bench.batch(inbox, home)
    again = bench.batch(inbox, home)
    print(f"an unchanged inbox of 1,000 claims: {again.seconds:.1f} s, {len(again.output.splitlines())} results")
    for path in inbox.glob("*/*"):
        path.touch()
    again = bench.batch(inbox, home)
    print(f"the same with every file touched: {again.seconds:.1f} s, {len(again.output.splitlines())} results")


_PARTS: dict[str, Callable[[_Bench], None]] = {
    "speed": _against_ocrmypdf,
    "growth": _growth,
    "long": _long_file,
    "unchanged": _unchanged,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.batch", description=__doc__.splitlines()[0])
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(_PARTS)} (default: all)")
    parser.add_argument(
        "--claims", type=int, default=20, help="how many claims to generate; growth also takes ten times as many"
    )
    parser.add_argument("--inbox", type=Path, help="your own claim folders of scanned PDFs, instead")
    parser.add_argument("--ocrmypdf", default="ocrmypdf")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(_PARTS):
        parser.error(f"unknown part: {', '.join(unknown)}")
    with tempfile.TemporaryDirectory() as scratch:
        bench = _Bench(Path(scratch), options.claims, options.inbox, options.ocrmypdf)
        for part in options.parts or _PARTS:
            _PARTS[part](bench)


if __name__ == "__main__":
    main()

"""An eight-page scan uploaded to a warm server, idle and beside a batch, against `claim-intake read` of it.

Run: python -m benchmarks.upload [SCAN.pdf]
"""

import argparse
import os
import re
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import count
from pathlib import Path

import httpx2
import pypdfium2

from benchmarks.measuring import CLAIM_INTAKE, cpu_seconds
from fixtures.generate import generate

_PAGES = 8
_POLL_SECONDS = 0.05


def _first_pages(inbox: Path, path: Path) -> Path:
    scan = pypdfium2.PdfDocument.new()
    for file in sorted(inbox.glob("*/*.pdf")):
        source = pypdfium2.PdfDocument(file)
        if wanted := min(len(source), _PAGES - len(scan)):
            scan.import_pages(source, list(range(wanted)))
    scan.save(path)
    return path


def _environment(home: Path) -> dict[str, str]:
    # The operator's own database and webhook must not get the benchmark's claims.
    others = {name: value for name, value in os.environ.items() if not name.startswith("CLAIM_INTAKE_")}
    return {**others, "CLAIM_INTAKE_HOME": str(home), "CLAIM_INTAKE_SETTLE_SECONDS": "0"}


@contextmanager
def _running_batch(inbox: Path, home: Path) -> Iterator[None]:
    """From its first result, by which time its start is behind it."""
    command: list[str | Path] = [CLAIM_INTAKE, "batch", inbox, "--json"]
    with (
        tempfile.TemporaryFile() as results,
        subprocess.Popen(command, env=_environment(home), stdout=results, stderr=subprocess.DEVNULL) as batch,
    ):
        try:
            while batch.poll() is None and not os.fstat(results.fileno()).st_size:
                time.sleep(_POLL_SECONDS)
            yield
            if batch.poll() is not None:
                sys.exit("The batch ended before the uploads did. Give it more with --claims.")
        finally:
            batch.send_signal(signal.SIGINT)


@contextmanager
def _warm_server(home: Path) -> Iterator[httpx2.Client]:
    environment = _environment(home)
    token = subprocess.check_output([CLAIM_INTAKE, "token", "create", "benchmark"], env=environment, text=True).strip()
    with subprocess.Popen([CLAIM_INTAKE, "serve", "--port", "0"], env=environment, stdout=subprocess.PIPE) as server:
        try:
            if not (server.stdout and (address := re.search(r"http://\S+", server.stdout.readline().decode()))):
                sys.exit("The server did not start.")
            headers = {"Authorization": f"Bearer {token}"}
            with httpx2.Client(base_url=address[0], headers=headers, timeout=120, trust_env=False) as client:
                while not client.get("/healthz").json()["ready"]:
                    time.sleep(0.2)
                yield client
        finally:
            server.terminate()


def _upload(client: httpx2.Client, content: bytes) -> None:
    parts = {"manifest": ("claim.json", b'{"product": "sogaz-accident"}'), "files": ("scan.pdf", content)}
    location = client.post("/api/claims", files=parts).raise_for_status().headers["location"]
    while (state := client.get(location).json())["status"] == "processing":
        time.sleep(_POLL_SECONDS)
    if state["status"] != "done" or not state["result"]["documents"]:
        sys.exit(f"The upload gave no documents: {state['error']}")


def _read(scan: Path) -> None:
    subprocess.run([CLAIM_INTAKE, "read", scan, "--json"], check=True, stdout=subprocess.DEVNULL)


def _measure(job: Callable[[], None]) -> tuple[float, float]:
    began, cpu_before = time.perf_counter(), cpu_seconds()
    job()
    return time.perf_counter() - began, cpu_seconds() - cpu_before


def _report(title: str, rounds: list[tuple[float, float]]) -> float:
    seconds, cpu = statistics.median(one for one, _ in rounds), statistics.median(one for _, one in rounds)
    print(f"{title:18} {seconds:5.2f} s, {cpu:5.2f} s of CPU   ({', '.join(f'{one:.2f}' for one, _ in rounds)})")
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scan", nargs="?", type=Path, help="default: eight pages of generated rough scans")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--claims", type=int, default=30, help="how many claims the batch is given")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        generate(folder / "night", seed=1, claims=arguments.claims, layouts=["a"], capture="rough")
        inbox, home = folder / "night" / "claims", folder / "home"
        scan = arguments.scan or _first_pages(inbox, folder / "scan.pdf")
        # A comment at its end makes the file new to the server, which would otherwise remember its pages.
        copies = (scan.read_bytes() + b"\n%% copy %d\n" % number for number in count())
        with _warm_server(home) as client:
            alone = [_measure(partial(_upload, client, next(copies))) for _ in range(arguments.rounds)]
            with _running_batch(inbox, home):
                beside = [_measure(partial(_upload, client, next(copies))) for _ in range(arguments.rounds)]
        reads = [_measure(partial(_read, scan)) for _ in range(arguments.rounds)]
    print(f"Medians of {arguments.rounds} rounds on {os.cpu_count()} cores, then each round's seconds")
    ratio = _report("upload to result", alone) / _report("claim-intake read", reads)
    _report("beside a batch", beside)
    sys.exit(0 if ratio <= 1 else "The upload was slower than reading the file from a cold start.")


if __name__ == "__main__":
    main()

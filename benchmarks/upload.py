"""An eight-page scan uploaded to a warm server, against `claim-intake read` on the same file.

Run: python -m benchmarks.upload [SCAN.pdf]
"""

import argparse
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import httpx2
import psutil
import pypdfium2

_COMMAND = Path(sys.executable).with_name("claim-intake")
_DEMO = Path(__file__).parent.parent / "fixtures" / "demo"
_PAGES = 8
_POLL_SECONDS = 0.05


def _demo_scan(path: Path) -> Path:
    scan = pypdfium2.PdfDocument.new()
    for file in sorted(_DEMO.glob("*/*.pdf")):
        source = pypdfium2.PdfDocument(file)
        scanned = [number for number, page in enumerate(source) if not page.get_textpage().count_chars()]
        if wanted := scanned[: _PAGES - len(scan)]:
            scan.import_pages(source, wanted)
    if len(scan) < _PAGES:
        sys.exit(f"The demo claims hold only {len(scan)} scanned PDF pages.")
    scan.save(path)
    return path


@contextmanager
def _warm_server(home: Path) -> Iterator[httpx2.Client]:
    # The operator's own database and webhook must not get the benchmark's claims.
    environment = {name: value for name, value in os.environ.items() if not name.startswith("CLAIM_INTAKE_")}
    environment["CLAIM_INTAKE_HOME"] = str(home)
    token = subprocess.check_output([_COMMAND, "token", "create", "benchmark"], env=environment, text=True).strip()
    with subprocess.Popen([_COMMAND, "serve", "--port", "0"], env=environment, stdout=subprocess.PIPE) as server:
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
    subprocess.run([_COMMAND, "read", scan, "--json"], check=True, stdout=subprocess.DEVNULL)


def _cpu_seconds() -> float:
    """Of every process that we have started, ended or not."""
    own = psutil.Process()
    ended = own.cpu_times().children_user + own.cpu_times().children_system
    return ended + sum(sum(child.cpu_times()[:4]) for child in own.children(recursive=True))


def _measure(job: Callable[[], None]) -> tuple[float, float]:
    began, cpu_before = time.perf_counter(), _cpu_seconds()
    job()
    return time.perf_counter() - began, _cpu_seconds() - cpu_before


def _report(title: str, rounds: list[tuple[float, float]]) -> float:
    seconds, cpu = statistics.median(one for one, _ in rounds), statistics.median(one for _, one in rounds)
    print(f"{title:18} {seconds:5.2f} s, {cpu:5.2f} s of CPU   ({', '.join(f'{one:.2f}' for one, _ in rounds)})")
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scan", nargs="?", type=Path, help="default: eight scanned pages of the demo claims")
    parser.add_argument("--rounds", type=int, default=3)
    arguments = parser.parse_args()
    uploads, reads = [], []
    with tempfile.TemporaryDirectory() as folder, _warm_server(Path(folder, "home")) as client:
        scan = arguments.scan or _demo_scan(Path(folder, "scan.pdf"))
        for number in range(arguments.rounds):
            # A comment at its end makes the file new to the server, which would otherwise remember its pages.
            uploads.append(_measure(partial(_upload, client, scan.read_bytes() + b"\n%% round %d\n" % number)))
            reads.append(_measure(partial(_read, scan)))
    print(f"Medians of {arguments.rounds} rounds on {os.cpu_count()} cores, then each round's seconds")
    ratio = _report("upload to result", uploads) / _report("claim-intake read", reads)
    print(f"upload / read      {ratio:5.2f}")
    sys.exit(0 if ratio <= 1 else "The upload was slower.")


if __name__ == "__main__":
    main()

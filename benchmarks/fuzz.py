"""Opens cut and mutated files of every format, under a cap on memory and time. Each must give pages or a problem."""

import argparse
import faulthandler
import resource
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from fixtures.formats.mutants import mutants, outcome

_MOST_SECONDS, _MOST_BYTES = 20, 2 << 30


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=10_000)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    resource.setrlimit(resource.RLIMIT_AS, (_MOST_BYTES, _MOST_BYTES))
    faulthandler.enable()
    outcomes: Counter[str] = Counter()
    slowest = 0.0, ""
    folder = Path(tempfile.mkdtemp(prefix="fuzz-"))
    print(f"A file that fails is left in {folder}", flush=True)
    for number, (name, data) in enumerate(mutants(options.count, options.seed)):
        (path := folder / f"{number}-{name}").write_bytes(data)
        faulthandler.dump_traceback_later(_MOST_SECONDS, exit=True)
        started = time.process_time()
        outcomes[result := outcome(path)] += 1
        slowest = max(slowest, (time.process_time() - started, path.name))
        faulthandler.cancel_dump_traceback_later()
        if result != "nothing":
            path.unlink()
    print(*(f"{result}: {count}" for result, count in outcomes.most_common()), sep="\n")
    print(f"Slowest: {slowest[1]}, {slowest[0]:.1f} s of CPU")
    if outcomes["nothing"]:
        sys.exit(1)
    folder.rmdir()


if __name__ == "__main__":
    main()

"""Times a command and watches the memory of all its processes."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

CLAIM_INTAKE = Path(sys.executable).with_name("claim-intake")
_SAMPLE_SECONDS = 0.5


@dataclass(frozen=True)
class Measured:
    seconds: float
    cpu_seconds: float
    megabytes: int
    """The peak of resident memory, summed over the process and its descendants."""
    output: str


def measure(command: Sequence[str | Path], **settings: str) -> Measured:
    peak, cpu_before = 0, cpu_seconds()
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        started = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=errors, env={**os.environ, **settings})
        while process.returncode is None:
            peak = max(peak, _resident(process.pid))
            with suppress(subprocess.TimeoutExpired):
                process.wait(_SAMPLE_SECONDS)
        seconds = time.perf_counter() - started
        output.seek(0)
        errors.seek(0)
        if process.returncode:
            sys.exit(f"{command[0]} ended with status {process.returncode}:\n{errors.read()}")
        return Measured(seconds, cpu_seconds() - cpu_before, peak // 10**6, output.read())


def cpu_seconds() -> float:
    """Of every process that we have started, ended or not."""
    own = psutil.Process()
    ended = own.cpu_times().children_user + own.cpu_times().children_system
    return ended + sum(sum(child.cpu_times()[:4]) for child in own.children(recursive=True))


def _resident(pid: int) -> int:
    total = 0
    with suppress(psutil.Error):
        for process in [psutil.Process(pid), *psutil.Process(pid).children(recursive=True)]:
            total += process.memory_info().rss
    return total

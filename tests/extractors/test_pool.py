import os
import shutil
import subprocess
import sys
import time
from concurrent.futures import wait

import psutil
import pytest

from extractors.pool import PagePool, ReaderFailed
from extractors.recognising.engines import ocr_status
from tests.extractors.drawing import LINES, Paper, encoded, listed, pdf, text_of, typed, word_of

pytestmark = pytest.mark.slow


@pytest.fixture
def scan(tmp_path):
    return listed(tmp_path, encoded(Paper().image)).pages[0][1]


@pytest.fixture
def digital(tmp_path):
    return listed(tmp_path, pdf(typed)).pages[0][1]


@pytest.fixture
def break_tesseract_once(tmp_path, monkeypatch):
    """Puts the real program behind a script that misbehaves on its first page, and notes its process id."""

    def break_once(how):
        script, note = tmp_path / "tesseract", tmp_path / "broke"
        script.write_text(
            f'#!/bin/sh\ncase "$*" in *--psm*) if [ ! -e {note} ]; then echo $$ > {note}; {how}; fi;; esac\n'
            f'exec {shutil.which("tesseract")} "$@"\n'
        )
        script.chmod(0o755)
        monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
        monkeypatch.setenv("CLAIM_INTAKE_OCR_ENGINE", "pytesseract")
        return note

    return break_once


def eventually(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def has_ended(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def readers():
    return {child.pid for child in psutil.Process().children() if "recognising.worker" in " ".join(child.cmdline())}


@pytest.mark.parametrize("crash", ["kill -SEGV $$", "kill -KILL $PPID"], ids=["tesseract", "worker"])
def test_a_crash_fails_one_page_and_the_program_engine_reads_the_next(scan, break_tesseract_once, crash):
    break_tesseract_once(crash)
    with PagePool(1) as pool:
        first, second = pool.read(scan), pool.read(scan)
        assert isinstance(first.exception(), ReaderFailed)
        assert text_of(second.result()) == " ".join(LINES)
        assert word_of(second.result(), "04").second == "04.03.2025"


def test_a_hung_tesseract_is_stopped_and_the_pool_lives_on(scan, digital, break_tesseract_once, monkeypatch):
    note = break_tesseract_once("exec sleep 600")
    monkeypatch.setenv("CLAIM_INTAKE_PAGE_TIMEOUT", "6")
    with PagePool(1) as pool:
        with pytest.raises(ReaderFailed, match="over 6 s"):
            pool.read(scan).result()
        eventually(lambda: has_ended(int(note.read_text())))
        assert pool.read(digital).result().words


def test_workers_and_their_files_go_with_a_parent_killed_outright(scan, break_tesseract_once, tmp_path, monkeypatch):
    note = break_tesseract_once("exec sleep 600")
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    program = (
        "import pathlib, sys; from extractors.pool import PagePool; from extractors.page import PageAddress; "
        "PagePool(1).read(PageAddress(pathlib.Path(sys.argv[1]), 1)).result()"
    )
    with subprocess.Popen([sys.executable, "-c", program, scan.path]) as parent:
        eventually(note.exists)
        family = psutil.Process(parent.pid).children(recursive=True)
        parent.kill()
    assert len(family) == 2
    eventually(lambda: all(has_ended(member.pid) for member in family))
    assert not list(tmp_path.glob("claim-intake-reader-*"))


def test_an_urgent_page_jumps_the_line_and_closing_cancels_the_rest(digital):
    with PagePool(1) as pool:
        waiting = [pool.read(digital) for _ in range(200)]
        pool.read(digital, urgent=True).result()
    assert not wait(waiting, timeout=5).not_done
    assert waiting[-1].cancelled()


def test_workers_are_replaced_after_their_share_of_pages(digital, monkeypatch):
    monkeypatch.setenv("CLAIM_INTAKE_PAGES_PER_WORKER", "2")
    others, seen = readers(), []
    with PagePool(1) as pool:
        for _ in range(3):
            pool.read(digital).result()
            seen.append(readers() - others)
    assert seen[0] == seen[1] != seen[2]
    assert readers() == others


def test_the_working_directory_cannot_break_a_worker(digital, tmp_path, monkeypatch, capfd):
    (tmp_path / "rules").mkdir()
    for name in ("rules/__init__.py", "numpy.py", "queue.py"):
        (tmp_path / name).write_text("raise SystemExit")
    monkeypatch.chdir(tmp_path)
    with PagePool(1) as pool:
        assert pool.read(digital).result().words
    assert capfd.readouterr() == ("", "")


def test_without_tesseract_a_scan_says_what_to_install_and_a_digital_page_is_read(scan, digital, monkeypatch):
    assert {"rus", "eng"} <= set(ocr_status().languages)
    monkeypatch.setenv("PATH", "")
    assert ocr_status().engine is None
    with PagePool(1) as pool:
        assert pool.read(digital).result().words
        with pytest.raises(ReaderFailed, match="apt-get install"):
            pool.read(scan).result()

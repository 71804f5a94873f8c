"""Real servers on loopback, for as long as a test needs them."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import fsspec
import httpx2
import psutil

BIN = Path(sys.executable).parent
PATIENCE_SECONDS = 240
ORIGINALS_URL = "s3://claims/originals"


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_until(condition, what):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)
    return value


def answers(url):
    with suppress(httpx2.TransportError):
        return httpx2.get(url, trust_env=False).is_success
    return False


@contextmanager
def background(command, log, **options):
    """Kills the process and all it started on the way out."""
    with Path(log).open("ab") as output:
        process = subprocess.Popen(command, stdout=output, stderr=output, start_new_session=True, **options)
    try:
        yield process
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def kill_with_children(process):
    """As if its machine had died. A process that has ended is left alone, since its pid may be another's by now."""
    if process.poll() is None:
        for one in [top := psutil.Process(process.pid), *top.children(recursive=True)]:
            with suppress(psutil.NoSuchProcess):
                one.kill()
        process.wait()


@contextmanager
def postgres():
    places = [*Path("/usr/lib/postgresql").glob("*/bin"), *Path("/").glob("[ou][ps]*/*/opt/postgresql*/bin")]
    initdb = shutil.which("initdb", path=os.pathsep.join([os.environ["PATH"], *map(str, places)]))
    assert initdb, "PostgreSQL is not installed; `make test` installs it"
    # PostgreSQL refuses to run as root, and pytest's folders are closed to other users.
    user = "postgres" if os.geteuid() == 0 else None
    port = free_port()
    with tempfile.TemporaryDirectory() as folder:
        if user:
            shutil.chown(folder, user)

        def run(*command):
            subprocess.run(command, user=user, cwd=folder, check=True, stdout=subprocess.DEVNULL)

        control = [Path(initdb).resolve().with_name("pg_ctl"), "-D", "data", "-l", "log"]
        run(initdb, "-D", "data", "-U", "test", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync")
        run(*control, "-o", f"-h 127.0.0.1 -p {port} -k {folder} -c fsync=off", "start")
        try:
            yield f"postgresql://test@127.0.0.1:{port}"
        finally:
            run(*control, "-m", "immediate", "stop")


@contextmanager
def prefect_server(home):
    port = free_port()
    environment = {
        **os.environ,
        "PREFECT_HOME": str(home),
        "DO_NOT_TRACK": "1",
        "PREFECT_SERVER_ANALYTICS_ENABLED": "false",
        "PREFECT_SERVER_REGISTER_BLOCKS_ON_START": "false",
    }
    command = [BIN / "prefect", "server", "start", "--host", "127.0.0.1", "--port", str(port), "--no-ui"]
    with background([*command, "--no-services"], home / "log", env=environment, cwd=home):
        url = f"http://127.0.0.1:{port}/api"
        wait_until(lambda: answers(f"{url}/health"), "Prefect's server")
        yield url


@contextmanager
def s3_bucket(folder):
    """Gives the settings that put originals into a new bucket."""
    port = free_port()
    url = f"http://127.0.0.1:{port}"
    with background([BIN / "moto_server", "-H", "127.0.0.1", "-p", str(port)], folder / "s3.log"):
        wait_until(lambda: answers(url), "the S3 server")
        httpx2.put(f"{url}/claims", trust_env=False).raise_for_status()
        yield {
            "CLAIM_INTAKE_ORIGINALS_URL": ORIGINALS_URL,
            "AWS_ENDPOINT_URL": url,
            "AWS_ACCESS_KEY_ID": "test",
            "AWS_SECRET_ACCESS_KEY": "test",
            "AWS_DEFAULT_REGION": "us-east-1",
            "AWS_EC2_METADATA_DISABLED": "true",
        }


def use_s3(running, folder, monkeypatch):
    """Points this process at a new bucket until the `running` stack closes, and gives the originals' URL."""
    for name, value in running.enter_context(s3_bucket(folder)).items():
        if name.startswith("AWS_"):
            monkeypatch.setenv(name, value)
    fsspec.get_filesystem_class("s3").clear_instance_cache()
    return ORIGINALS_URL

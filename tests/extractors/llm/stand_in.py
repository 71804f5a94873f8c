"""A stand-in for a language model: a real HTTP server on loopback that speaks OpenAI's chat completions.

As a script it serves while a command runs, with the CLAIM_INTAKE_LLM_* settings pointing at it:

    python -m tests.extractors.llm.stand_in nonsense -- claim-intake run FOLDER
    python -m tests.extractors.llm.stand_in truthful --truth truth.json -- claim-intake evaluate FOLDER
"""

import argparse
import json
import os
import subprocess
import sys
import threading
from contextlib import suppress
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from extractors.llm.settings import LlmSettings

MODEL = "stand-in"


@dataclass
class Request:
    path: str
    headers: dict
    body: dict

    @property
    def schema(self):
        response_format = self.body["response_format"]
        return response_format.get("json_schema", response_format)["schema"]

    @property
    def fields(self):
        return list(self.schema["properties"])

    @property
    def user(self):
        content = self.body["messages"][-1]["content"]
        return content if isinstance(content, str) else content[0]["text"]

    @property
    def images(self):
        content = self.body["messages"][-1]["content"]
        return [] if isinstance(content, str) else [part["image_url"]["url"] for part in content[1:]]

    @property
    def document(self):
        return self.user.partition("<документ>\n")[2].removesuffix("\n</документ>")


@dataclass
class Raw:
    """A response as it goes on the wire. `body` is bytes, or an iterable of them to send piece by piece."""

    body: object = b""
    status: int = 200
    headers: dict = field(default_factory=dict)


HANG = object()
DROP = object()


def completion(content, *, finish="stop", refusal=None, prompt_tokens=None):
    choice = {"index": 0, "finish_reason": finish, "message": {"role": "assistant", "content": content}}
    choice["message"]["refusal"] = refusal
    usage = {"prompt_tokens": prompt_tokens, "completion_tokens": len(content or "") // 3}
    return Raw(json.dumps({"object": "chat.completion", "choices": [choice], "usage": usage}).encode())


class StandIn:
    """`mind` turns a Request into an answer: a dict for the model's JSON, a Raw, HANG or DROP."""

    def __init__(self, mind=None):
        self.mind = mind
        self.requests = []
        self.files = {}
        self.closing = threading.Event()
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.stand_in = self
        self.url = f"http://127.0.0.1:{self._server.server_port}/v1"

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=(0.005,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.closing.set()
        self._server.shutdown()
        self._server.server_close()

    def keep_or_delete_file(self, path, form):
        """GigaChat's store of attachments."""
        if path.endswith("/delete"):
            del self.files[path.split("/")[-2]]
            return Raw(b"{}")
        self.files[name := f"file-{len(self.requests)}"] = form
        return Raw(json.dumps({"id": name}).encode())

    def settings(self, **others):
        return LlmSettings(base_url=self.url, model=MODEL, **others)

    @property
    def environment(self):
        return {"CLAIM_INTAKE_LLM_BASE_URL": self.url, "CLAIM_INTAKE_LLM_MODEL": MODEL}


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        stand_in = self.server.stand_in
        sent = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        if "/files" in self.path:
            self._send(stand_in.keep_or_delete_file(self.path, sent))
            return
        body = json.loads(sent)
        request = Request(self.path, {name.lower(): value for name, value in self.headers.items()}, body)
        stand_in.requests.append(request)
        answer = stand_in.mind(request)
        if answer is HANG:
            stand_in.closing.wait()
        elif isinstance(answer, dict):
            tokens = len(body["messages"][0]["content"] + request.user) // 3
            self._send(completion(json.dumps(answer, ensure_ascii=False), prompt_tokens=tokens))
        elif answer is not DROP:
            self._send(answer)

    def _send(self, raw):
        with suppress(ConnectionError):
            self.send_response(raw.status)
            for name, value in {"Content-Type": "application/json", **raw.headers}.items():
                self.send_header(name, value)
            self.end_headers()
            for piece in [raw.body] if isinstance(raw.body, bytes) else raw.body:
                self.wfile.write(piece)

    def log_message(self, *_):
        pass


def main():
    from tests.extractors.llm.minds import Liar, Recorded, Truthful

    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("mode", choices=["truthful", "nonsense", "recorded"])
    parser.add_argument("--replies", type=Path, help="a model's answers, for the recorded mode")
    parser.add_argument(
        "--unanswered", type=Path, help="where the recorded mode writes the questions it could not answer"
    )
    parser.add_argument("--truth", type=Path, help="labels in the format of truth.json, for the truthful mode")
    parser.add_argument("--seed", type=int, default=0)
    own = sys.argv[1 : sys.argv.index("--")] if "--" in sys.argv else sys.argv[1:]
    options, command = parser.parse_args(own), sys.argv[len(own) + 2 :]
    labels = json.loads(options.truth.read_text("utf-8")) if options.truth else {}
    documents = [document for claim in labels.values() for document in claim["documents"]]
    recorded = Recorded(json.loads(options.replies.read_text("utf-8")) if options.replies else {})
    minds = {"nonsense": Liar(options.seed), "truthful": Truthful(documents), "recorded": recorded}
    with StandIn(minds[options.mode]) as stand_in:
        if not command:
            print(*(f"export {name}={value}" for name, value in stand_in.environment.items()), sep="\n", flush=True)
            with suppress(KeyboardInterrupt):
                stand_in.closing.wait()
            return 0
        status = subprocess.call(command, env=os.environ | stand_in.environment)
        print(f"The stand-in answered {len(stand_in.requests)} requests.", file=sys.stderr)
        if options.unanswered:
            options.unanswered.write_text(json.dumps(list(recorded.unanswered.values()), ensure_ascii=False), "utf-8")
        return status


if __name__ == "__main__":
    # The minds import this module by name, and must share its classes.
    from tests.extractors.llm import stand_in

    sys.exit(stand_in.main())

"""An insurer's end of the webhook, on loopback."""

import json
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

SECRET = "общий секрет"
SILENCE = None


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        hook = self.server
        body = self.rfile.read(int(self.headers["Content-Length"]))
        hook.requests.append((self.headers, body))
        hook.reports.append(json.loads(body))
        if hook.status is SILENCE:
            hook.closing.wait()
            return
        self.send_response(hook.status)
        self.send_header("Location", "/elsewhere")
        if hook.retry_after:
            self.send_header("Retry-After", hook.retry_after)
        self.end_headers()

    def log_message(self, *arguments):
        pass


@contextmanager
def receiver(status=200):
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as hook:
        hook.url = f"http://127.0.0.1:{hook.server_port}/hook"
        hook.retry_after = None
        hook.status, hook.requests, hook.reports, hook.closing = status, [], [], threading.Event()
        threading.Thread(target=hook.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield hook
        finally:
            hook.closing.set()
            hook.shutdown()

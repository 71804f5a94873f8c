"""One signed request to the operator's address, and what its answer asks for."""

import base64
import hmac
import re
import threading
import time
from concurrent.futures import Future
from dataclasses import dataclass
from typing import TYPE_CHECKING

from extractors.llm.failures import retry_after
from flows.settings import FlowSettings

if TYPE_CHECKING:
    import httpx2


class NotDelivered(Exception):
    pass


@dataclass(frozen=True)
class Receipt:
    status: int
    retry_after: float | None
    """The seconds for which the receiver asks to be left alone."""


def post(client: "httpx2.Client", settings: FlowSettings, message_id: str, body: bytes, timeout: float) -> Receipt:
    url, headers = str(settings.webhook_url), _headers(settings, message_id, body)
    receipt: Future[Receipt] = Future()

    def send() -> None:
        try:
            with client.stream("POST", url, content=body, headers=headers) as response:
                receipt.set_result(Receipt(response.status_code, retry_after(response.headers.get("Retry-After", ""))))
        except Exception as error:
            if not receipt.done():
                # The class alone: the message may quote the address, and that may hold a password.
                receipt.set_exception(NotDelivered(type(error).__name__))

    # httpx2 times each step alone, which bounds neither a name look-up nor an answer that trickles.
    threading.Thread(target=send, name="webhook-request", daemon=True).start()
    try:
        return receipt.result(timeout)
    except TimeoutError:
        raise NotDelivered("timeout") from None


def _headers(settings: FlowSettings, message_id: str, body: bytes) -> dict[str, str]:
    """Ours, which hold one signature, and those of the Standard Webhooks specification, which hold one for each key."""
    secrets = [one.get_secret_value() for one in (settings.webhook_secret, settings.webhook_next_secret) if one]
    timestamp = str(int(time.time()))
    ours = hmac.digest(secrets[0].encode(), f"{timestamp}.".encode() + body, "sha256")
    signed = f"{message_id}.{timestamp}.".encode() + body
    standard = (base64.b64encode(hmac.digest(_key(secret), signed, "sha256")).decode() for secret in secrets)
    return {
        "Content-Type": "application/json",
        "User-Agent": "claim-intake",
        "Claim-Intake-Timestamp": timestamp,
        "Claim-Intake-Signature": f"sha256={ours.hex()}",
        "webhook-id": message_id,
        "webhook-timestamp": timestamp,
        "webhook-signature": " ".join(f"v1,{signature}" for signature in standard),
    }


def _key(secret: str) -> bytes:
    """The specification writes a key as `whsec_` and base64. Any other secret is its own key."""
    written = re.fullmatch(r"whsec_((?:[A-Za-z0-9+/]{4})+(?:[A-Za-z0-9+/]{2,3})?)=*", secret)
    return base64.b64decode(written[1] + "==") if written else secret.encode()

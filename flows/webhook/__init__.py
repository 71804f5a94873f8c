"""Reports events to the operator's address: signed, at least once, and with nothing medical in them."""

from flows.webhook.delivery import deliver_due, delivering

__all__ = ["deliver_due", "delivering"]

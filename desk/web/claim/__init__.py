"""One claim: its page, and all that a handler does there."""

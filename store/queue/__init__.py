"""Many claims at once: the handlers' queue, and figures about it."""

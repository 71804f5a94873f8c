"""Many claims at once: the queue, the overview and the exports."""

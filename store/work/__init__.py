"""What the processes share as they work: cached pages, leases, totals, the outbox and trained models."""

"""What the processes share as they work: cached pages, leases, totals and trained models."""

"""What the larger forms show, and what the entries in them mean."""

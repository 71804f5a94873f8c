"""Whether the file is complete, consistent, the right person's, and all accounted for."""

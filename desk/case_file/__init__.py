"""`case.pdf`: a whole claim as one searchable file, for a court or the financial ombudsman. Private."""

"""From a claim and its product to a result."""

"""The state's XML forms, which say their facts outright."""

"""The page that a claimant opens by a link: what is missing, and a way to send it. Private."""

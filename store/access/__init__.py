"""Who may come in, and what they saw: users, sessions, tokens and claimants' links."""

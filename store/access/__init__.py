"""Who may come in, and what they saw: users, sessions and claimants' links."""

"""Which claims to take in, and when: given folders, an inbox, a server's uploads."""

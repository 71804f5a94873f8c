"""One claim as the checks see it: its papers, parties, spells and findings."""

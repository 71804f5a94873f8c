"""Reads an insurer's export of policies into entries for the register. Private."""

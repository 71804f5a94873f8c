"""The typed formulas that a product can name. Private."""

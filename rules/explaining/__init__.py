"""A product's rules in words, with no claim at hand."""

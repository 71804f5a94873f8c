"""The facts of each kind of paper: a module to a family, and one registry."""

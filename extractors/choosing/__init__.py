"""What every family of papers uses to choose a fact among its candidates."""

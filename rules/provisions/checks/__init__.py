"""The typed checks that a product can name. Private."""

"""What was signed off and paid."""

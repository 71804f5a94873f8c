"""What a product file can say: its document list, checks, formulas and deadlines."""

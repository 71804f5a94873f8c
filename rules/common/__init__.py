"""Knowledge that belongs to no product: periods, working days, ICD-10 ranges, names, text encodings."""

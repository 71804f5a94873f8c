"""What the sorter and the scorer of facts share: linear weights as plain data, and the examples that fit them."""

"""Weighs a paper's facts against a second look and against the claim's other papers."""

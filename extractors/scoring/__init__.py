"""A learned scorer that chooses a fact among its candidates, and the confidence of what it and the cues choose."""

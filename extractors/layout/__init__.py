"""Pages as text in reading order, with the way back to rows, cells and boxes."""

"""Running text, as every office format and mail has it, and how it is set on pages."""

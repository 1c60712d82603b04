"""The member formulas of EN 1993-1-2, 4.2.3."""

"""The warnings and assumptions of a check, made from its finished numbers."""

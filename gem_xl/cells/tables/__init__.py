"""Results as tables of cells."""

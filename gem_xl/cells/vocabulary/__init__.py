"""The words of the cells: labels, result keys, units and their spellings."""

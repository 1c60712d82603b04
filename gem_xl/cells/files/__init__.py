"""From a workbook or a CSV file to grids of cells."""

"""The stages from cells to a model. `gem_xl.cells.reader` puts them in a chain."""

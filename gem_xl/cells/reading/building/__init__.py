"""Stage 4: the model that the entries describe."""

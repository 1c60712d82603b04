"""Stage 5: what else the input may mean, and what was not read."""

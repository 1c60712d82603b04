"""Stage 3: typed entries, in N and mm, each with its place."""

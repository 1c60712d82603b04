"""Results from outside the project, set beside ours: the cases of docs/validation.md."""

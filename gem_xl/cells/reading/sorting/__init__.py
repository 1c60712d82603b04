"""Stage 2: what each row is. A label row, a row of a table, or text that is passed over."""

"""The figures of a result, as series that a sheet or a report draws."""

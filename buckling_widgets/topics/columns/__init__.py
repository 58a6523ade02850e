"""Single columns, and their tests in the laboratory."""

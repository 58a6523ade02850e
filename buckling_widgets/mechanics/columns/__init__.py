"""Single columns: end cases, sections, materials, the bowed column and the column curves."""

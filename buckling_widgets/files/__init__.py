"""Text in, checked models out; tables back to text."""

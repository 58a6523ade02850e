"""The static site: a folder for any web space, whose Python runs in the visitor's browser."""

"""What runs a page in place of a Jupyter kernel: in the browser, and once at export for its opening picture."""

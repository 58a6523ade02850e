"""Where the pages run."""

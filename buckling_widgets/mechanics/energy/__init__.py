"""Models with one freedom, solved from their potential energy."""

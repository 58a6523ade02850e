"""Models with one or two freedoms, solved from their potential energy."""

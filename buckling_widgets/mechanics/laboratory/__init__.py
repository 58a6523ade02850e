"""A column test: from its readings to its critical load."""

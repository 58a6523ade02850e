"""Plates, cylinders and the wing box."""

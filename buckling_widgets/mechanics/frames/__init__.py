"""Plane frames: the model and its linear buckling analysis."""

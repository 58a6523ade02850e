"""Plane frames, with their editor and their worksheets."""

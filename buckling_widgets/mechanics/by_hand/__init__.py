"""Frames solved as the courses do it, with every intermediate result kept for a worksheet."""

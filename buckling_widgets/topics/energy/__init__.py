"""Bars and springs, by their potential energy."""

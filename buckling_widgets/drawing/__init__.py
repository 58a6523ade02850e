"""Scenes as plain data, the structural symbols, and the renderers."""

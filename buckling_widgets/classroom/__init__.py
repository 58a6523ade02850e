"""The dashboards: their shell, their notebooks and their server."""

"""One file a widget, on one small base class."""

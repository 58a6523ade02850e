"""The frame editor: its tools, its tables, and the widget that holds them."""

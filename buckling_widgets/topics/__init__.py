"""One folder a subject. A widget is NAME.py, with its parameters and its `solve`, beside NAME_scene.py."""

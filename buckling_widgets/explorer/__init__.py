"""What every widget is made of: the base class, parameters, controls and the host."""

"""The steps of the worksheets, as scenes."""

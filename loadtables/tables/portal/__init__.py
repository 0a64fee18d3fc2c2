"""Tables of kind `portal`."""

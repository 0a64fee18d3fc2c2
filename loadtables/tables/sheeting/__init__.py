"""Tables of kind `sheeting`."""

"""Tables of kind `column`."""

"""Tables of kind `beam`. Sheeting uses its statics and its checks too."""

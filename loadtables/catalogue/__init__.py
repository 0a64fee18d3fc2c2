"""The catalogue that the user wrote: its settings, their readers, units and error messages."""

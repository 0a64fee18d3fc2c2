"""Reading a catalogue's TOML file, and finding its faults."""

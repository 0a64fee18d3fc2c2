"""The blocks of a catalogue that every kind of table shares."""

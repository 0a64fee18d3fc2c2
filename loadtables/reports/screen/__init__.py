"""The parts of the catalogue for a browser: real `tables`, and the data of the `finder`."""

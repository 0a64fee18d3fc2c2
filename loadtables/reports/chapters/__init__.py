"""The chapters of the printed catalogue. `contents` lists them in their order."""

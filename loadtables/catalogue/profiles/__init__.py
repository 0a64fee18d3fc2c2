"""The profiles of a range: their columns, steels and sections."""

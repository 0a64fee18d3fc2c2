"""Reading a range from a CSV file or a workbook."""

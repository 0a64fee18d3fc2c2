"""The chapters of the printed catalogue. `reports.pdf` lists them in their order."""

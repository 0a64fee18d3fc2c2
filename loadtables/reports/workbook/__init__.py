"""Workbooks to work in: their `writer`, the printed `tables`, and the answer to a `schedule`."""

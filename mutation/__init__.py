"""The mutation run: it changes one number or operator of a rule, and sees whether a test fails.

mutmut leaves out code outside functions, where the tables of coefficients stand. Cosmic Ray starts
the whole test command afresh for each mutant. See docs/contributing.md.
"""

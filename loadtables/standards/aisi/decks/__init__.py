"""Roof deck and panels of many webs, under AISI S100-16 and the standards that build on it."""

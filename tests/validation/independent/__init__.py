"""A second calculation of the tables, most of it to EN 1993-1-3.

It was written from the clauses without sight of the package's code, imports nothing from it, and
prefers the slow and obvious way: every load pattern, many stations, a root finder for each cell.
Units are N and mm; y is parallel to the flanges and z points up.
"""

E = 210_000.0
G = 81_000.0
NU = 0.3

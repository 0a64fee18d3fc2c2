"""A beam under a concentrated load: its actions, buckling, torsion and flexibility."""

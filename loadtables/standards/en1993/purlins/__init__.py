"""Members restrained by sheeting, EN 1993-1-3 10.1 and Annex E. `purlin.py` joins the clauses."""

"""A second calculation of the tables, most of it to EN 1993-1-3.

It was written from the clauses without sight of the package's code, imports nothing from it, and
prefers the slow and obvious way: every load pattern, many stations, a root finder for each cell.
Units are N and mm; y is parallel to the flanges and z points up.

It shares the package's restatement of each standard, and takes its choices from the manual. These
points were matched to the package after a comparison, so they are no blind check:

- Members: stiffener widths at the least χ_d, k_f = 1 beside a compressed plain flange, the stress
  of free bending in I_fic, and the merged webs of a connected pair.
- Purlins: (6.36) takes the support moment too, since second-order statics overstress a support by
  up to 5 % without it. With rounded corners, W_eff and A_eff are read from `properties.csv`.
- Sheeting: the credit by size; sin φ in shear; buckling and curling in service; the local buckling
  of a groove's own flats; no b t³ / 12 in a stiffener's I_s; the area and second moment of the
  steel itself in a perforated stiffener or tray flange; and a folded web's band along its chord.
- Residual moments: the shear in service.
- Decks: the lower moment for H2 and H3 beside a folded web, and a groove's base within b_p.

For purlins it leaves out sigma, U and hat sections, laps, sleeves, overhangs, unequal spans,
bearings, tested springs, the negative position, deflection and forces. For sheeting it leaves out
three or more spans, overhangs, the negative position, screws, `fixed_every`, the plastic reserve
and the concentrated load.
"""

E = 210_000.0
G = 81_000.0
NU = 0.3

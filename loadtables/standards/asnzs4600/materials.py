"""The steels of AS 1397."""

from loadtables.standards.steel import Steel

_AS_1397 = {250: 320, 300: 340, 350: 420, 450: 480, 500: 520, 550: 550}
GRADES = {f"G{fy}": Steel(f"G{fy}", float(fy), float(fu)) for fy, fu in _AS_1397.items()}
